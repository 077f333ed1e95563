#pragma once

#include "core/study/colour_map.h"

namespace dikin {

/// The map counts the steps until the decrement is below this.
inline constexpr double kMappedDecrement = 1e-6;

/// A full Newton step takes a decrement δ to at most (δ/(1 − δ))², which is less than δ below (3 − √5)/2.
inline constexpr double kQuadraticDecrement = 0.3819660112501051;

/// Empty if there is one.
std::string_view whyNoStepMap(const Study& study);

/// How many Newton steps lead from each point to x(μ₀), by the run's own rule for the step.
const ColourMap& stepMapOf(const Study& study);

}  // namespace dikin
