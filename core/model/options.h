#pragma once

#include <optional>
#include <string>

namespace dikin {

enum class BarrierKind { Hypercube, Log };

/// The choices are held by their names. Each method and each rule for the step describes itself.
struct Options {
  BarrierKind barrier = BarrierKind::Hypercube;
  std::string method = "long-step";
  std::string step = "exact";
  double theta = 0.5;             ///< Each reduction multiplies μ by 1 − θ.
  double tau = 1.0 / 3;           ///< Newton steps go on while the decrement is at least τ.
  std::optional<double> mu0;      ///< Default: where the analytic centre's decrement is about τ/2.
  std::optional<double> epsilon;  ///< Absolute accuracy. Default: relative to the objective and first gap.

  bool operator==(const Options&) const = default;
};

}  // namespace dikin
