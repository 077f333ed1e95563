#pragma once

#include "core/study/moment.h"

// The point (s₁λ₁, …, sₘλₘ) of a primal-dual run. Within a step it moves along a parabola.
namespace dikin {

/// `share` of the way from an event to the next.
Eigen::ArrayXd productsAt(const Trajectory& run, std::size_t event, double share);

/// From an event to that share of the step, evenly spaced in log μ.
std::vector<Eigen::ArrayXd> productsAlong(const Trajectory& run, std::size_t event, double share, int pieces);

}  // namespace dikin
