#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace dikin {

enum class BarrierKind { Hypercube, Log };
enum class MethodKind { LongStep, ShortStep, AffineScaling, PrimalDual, Simplex };
inline constexpr std::array kAllMethods = {MethodKind::LongStep, MethodKind::ShortStep,
                                           MethodKind::AffineScaling, MethodKind::PrimalDual,
                                           MethodKind::Simplex};
enum class StepRule { Exact, Damped };

struct Options {
  BarrierKind barrier = BarrierKind::Hypercube;
  MethodKind method = MethodKind::LongStep;
  StepRule step = StepRule::Exact;
  double theta = 0.5;             ///< Each reduction multiplies μ by 1 − θ.
  double tau = 1.0 / 3;           ///< Newton steps go on while the decrement is at least τ.
  std::optional<double> mu0;      ///< Default: where the analytic centre's decrement is about τ/2.
  std::optional<double> epsilon;  ///< Absolute accuracy. Default: relative to the objective and first gap.

  bool operator==(const Options&) const = default;
};

/// The names used by the command line and by a file's `options` line.
inline constexpr std::array<std::string_view, 7> kOptionNames = {"barrier", "method", "step",   "theta",
                                                                 "tau",     "mu0",    "epsilon"};

/// Sets an option from its text. Throws InputError, without a place, naming the option and the cause.
void setOption(Options& options, std::string_view name, std::string_view value);

/// The option's value as setOption reads it; "auto" for one that the program chooses.
std::string optionText(const Options& options, std::string_view name);

}  // namespace dikin
