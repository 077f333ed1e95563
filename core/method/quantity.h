#pragma once

#include <string_view>
#include <vector>

#include "core/method/trajectory.h"
#include "core/model/options.h"

namespace dikin {

/// A number that a method has at each of its events.
struct Quantity {
  std::string_view name;   ///< Of its CSV column, and in lessons.
  std::string_view label;  ///< In the table and in a chart. It may hold the marks of a Notation.
  /// Not a number where it does not exist.
  double (*at)(const Event& event, const Options& options) = nullptr;
};

/// Some quantities against the number of steps.
struct QuantityChart {
  std::string_view title;
  std::string_view explanation;
  bool isLogarithmic = false;
  std::vector<Quantity> series;
};

inline constexpr Quantity kMuQuantity{"mu", "⟨value of μ⟩",
                                      [](const Event& event, const Options&) { return event.mu; }};

/// The σ of a primal-dual method.
inline constexpr Quantity kCentring{
    "sigma", "σ", [](const Event& event, const Options&) { return event.primalDual->centring; }};

inline constexpr Quantity kDualAlpha{"alpha_dual", "dual α", [](const Event& event, const Options&) {
                                       return event.isMove() ? event.dualAlpha : kNotANumber;
                                     }};

}  // namespace dikin
