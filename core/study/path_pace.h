#pragma once

#include "core/study/path_survey.h"
#include "core/study/study.h"

namespace dikin {

// The study must have a path.

/// The part of the central path on which x(μ) is seen to move.
struct PathStretch {
  double firstMu = 0;
  double lastMu = 0;
};

PathStretch visibleStretchOf(const Study& study);

/// Of that stretch.
const PathSurvey& pathSurveyOf(const Study& study, const Monitor& monitor = {});

/// Turns a share of that stretch into μ and back, so that x(μ) glides evenly through the picture. Even steps
/// in ln μ would leave it at the centre, rush it across, and leave it at the optimum.
class PathPace {
 public:
  /// `units` are lengths along the picture's axes that look equal.
  PathPace(const Study& study, const Vector3& units);

  [[nodiscard]] double muAt(double share) const;
  [[nodiscard]] double shareAt(double mu) const;

 private:
  PathStretch stretch_;
  std::vector<double> shares_;  ///< Rising from 0 to 1, at even steps in ln μ.
};

}  // namespace dikin
