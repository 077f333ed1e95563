#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dikin {

class BarrierFamily;

/// The choice of barrier that stands for the text's own.
inline constexpr std::string_view kOwnBarrier = "own";

/// Another value for a parameter or an option, as the user would type it.
struct Setting {
  std::string name;
  std::string value;

  bool operator==(const Setting&) const = default;
};

using Settings = std::vector<Setting>;

/// The options' values, with the choices by their names. core/method/option_table.cpp describes each.
struct Options {
  std::string barrier = "hypercube";
  std::string method = "long-step";
  std::string step = "exact";
  double theta = 0.5;              ///< Each reduction multiplies μ by 1 − θ.
  double tau = 1.0 / 3;            ///< Newton steps go on while the decrement is at least τ.
  std::optional<double> mu0;       ///< Default: where the analytic centre's decrement is about τ/2.
  std::optional<double> epsilon;   ///< Absolute accuracy. Default: relative to the objective and first gap.
  std::optional<double> fraction;  ///< Of the way to the boundary, for a step that goes by that.
  double sigma = 0.1;              ///< A primal-dual step aims at σ times the present μ.
  double gamma = 1e-3;             ///< In the wide neighbourhood no product sᵢλᵢ is below γμ.
  std::string lengths =
      "same";  ///< Whether the primal and the dual step have one length, or "separate" ones.

  // The rest of a primal-dual start. Each is empty unless it is given.
  std::vector<double> startSlacks;               ///< s
  std::vector<double> startMultipliers;          ///< λ
  std::vector<double> startEqualityMultipliers;  ///< y

  std::map<std::string, double, std::less<>> own;  ///< Those that one method has brought along.

  std::shared_ptr<const BarrierFamily> ownFamily;  ///< What the text's `barrier` line makes, if it has one.

  bool operator==(const Options&) const = default;
};

}  // namespace dikin
