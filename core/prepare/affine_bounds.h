#pragma once

#include "core/model/monitor.h"
#include "core/model/problem.h"

namespace dikin {

/// Each bound takes a way down a path of its own, so no more than this many are sought.
inline constexpr Index kMostAffineBounds = 16;

/// A lower bound on an affine function over a curved region, from a point x inside. It is −∞ as soon as the
/// function is seen to get below `enough`.
double lowerBoundOn(const Expression& function, const Problem& problem, const Vector& x, double enough,
                    const Monitor& monitor);

}  // namespace dikin
