#pragma once

#include "core/geometry/path_measure.h"

namespace dikin {

/// The shooting for a geodesic takes too long with more.
inline constexpr Index kMostDirectionsOfShortcut = 6;

/// A stretch of the central path, against the geodesic between its ends.
struct PathSurvey {
  std::vector<PathPoint> points;      ///< With μ falling.
  std::vector<PathMeasure> measures;  ///< From the first point to each.
  std::optional<Geodesic> shortcut;   ///< If there are few enough directions, and it is found.

  [[nodiscard]] double length() const { return measures.back().length; }
  /// From the first point to x(μ), interpolated. Beyond the points, it is that of the nearer end.
  [[nodiscard]] PathMeasure upTo(double mu) const;
};

PathSurvey surveyPath(const Setup& setup, const CentralPath& path, double firstMu, double lastMu,
                      const Monitor& monitor);

}  // namespace dikin
