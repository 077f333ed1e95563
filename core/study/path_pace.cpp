#include "core/study/path_pace.h"

#include <algorithm>
#include <cmath>

namespace dikin {

PathStretch visibleStretchOf(const Study& study) {
  constexpr double kAtCentre = 0.01;    // As a decrement.
  constexpr double kAtAnchor = 0.2;     // An open region is drawn about this point of its path.
  constexpr double kAtOptimum = 1e-4;   // Of the distance between the two ends.
  constexpr double kLeastRatio = 1000;  // Of the two values of μ, for a path that does not move.
  const std::vector<PathPoint>& points = study.path.points;
  const Setup& setup = study.setup();
  const double firstMu = std::clamp(muForDecrement(setup, setup.hasAnalyticCentre() ? kAtCentre : kAtAnchor),
                                    points.back().mu, points.front().mu);

  const Vector& end = points.back().position.x;
  const double nearby = kAtOptimum * (study.path.xAt(firstMu) - end).norm();
  const auto arrival = std::ranges::find_if(points, [&](const PathPoint& point) {
    return kLeastRatio * point.mu <= firstMu && (point.position.x - end).norm() <= nearby;
  });
  return {firstMu, arrival != points.end() ? arrival->mu : points.back().mu};
}

const PathSurvey& pathSurveyOf(const Study& study, const Monitor& monitor) {
  return study.pathSurvey.get([&] {
    const auto [firstMu, lastMu] = visibleStretchOf(study);
    return surveyPath(study.setup(), study.path, firstMu, lastMu, monitor);
  });
}

PathPace::PathPace(const Study& study, const Vector3& units) : stretch_(visibleStretchOf(study)) {
  constexpr int kPieces = 400;
  constexpr double kShareOfClock =
      0.15;  // It goes by ln μ, so that the last approach is seen in the close-up.
  const auto seenAt = [&](int k) -> Vector3 {
    const double mu =
        stretch_.firstMu * std::pow(stretch_.lastMu / stretch_.firstMu, static_cast<double>(k) / kPieces);
    return study.embedding.toView(study.path.xAt(mu)).cwiseQuotient(units);
  };

  std::vector<double> travelled{0};
  Vector3 before = seenAt(0);
  for (int k = 1; k <= kPieces; ++k) {
    const Vector3 here = seenAt(k);
    travelled.push_back(travelled.back() + (here - before).norm());
    before = here;
  }

  for (int k = 0; k <= kPieces; ++k) {
    const double clock = static_cast<double>(k) / kPieces;
    shares_.push_back(travelled.back() > 0 ? std::lerp(travelled[k] / travelled.back(), clock, kShareOfClock)
                                           : clock);
  }
}

double PathPace::muAt(double share) const {
  const auto after = std::lower_bound(shares_.begin() + 1, shares_.end() - 1, share);
  const double within = (share - *(after - 1)) / (*after - *(after - 1));
  const double clock =
      (static_cast<double>(after - shares_.begin() - 1) + within) / static_cast<double>(shares_.size() - 1);
  return stretch_.firstMu * std::pow(stretch_.lastMu / stretch_.firstMu, clock);
}

double PathPace::shareAt(double mu) const {
  if (mu >= stretch_.firstMu) return 0;
  if (mu <= stretch_.lastMu) return 1;
  const double clock = std::log(mu / stretch_.firstMu) / std::log(stretch_.lastMu / stretch_.firstMu);
  const double piece = clock * static_cast<double>(shares_.size() - 1);
  const std::size_t k = std::min(static_cast<std::size_t>(piece), shares_.size() - 2);
  return std::lerp(shares_[k], shares_[k + 1], piece - static_cast<double>(k));
}

}  // namespace dikin
