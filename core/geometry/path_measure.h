#pragma once

#include <cmath>

#include "core/method/central_path.h"

namespace dikin {

/// A stretch of the central path.
struct PathMeasure {
  double length = 0;  ///< In the barrier's metric.
  double turning =
      0;  ///< The whole angle through which its tangent turns in the user's variables, in radians.

  PathMeasure operator+(const PathMeasure& other) const {
    return {length + other.length, turning + other.turning};
  }
};

/// The path from the first of these points to each of them. It is measured along the true curve, however far
/// apart they are and whatever their order.
std::vector<PathMeasure> measurePath(const Setup& setup, const std::vector<PathPoint>& points,
                                     const Monitor& monitor = {});

/// A step of local norm κ < 1 covers a distance of at most −ln(1 − κ), so no method with such steps covers
/// `distance` in fewer than this (Nesterov and Todd, 2002).
inline double leastSteps(double distance, double kappa) {
  return std::ceil(distance / -std::log1p(-kappa));
}

}  // namespace dikin
