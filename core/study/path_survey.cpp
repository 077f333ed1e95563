#include "core/study/path_survey.h"

#include <algorithm>

namespace dikin {

PathMeasure PathSurvey::upTo(double mu) const {
  const auto after =
      std::ranges::partition_point(points, [&](const PathPoint& point) { return point.mu > mu; });
  if (after == points.begin()) return measures.front();
  if (after == points.end()) return measures.back();

  const std::size_t k = after - points.begin();
  const double share = std::log(points[k - 1].mu / mu) / std::log(points[k - 1].mu / points[k].mu);
  return {std::lerp(measures[k - 1].length, measures[k].length, share),
          std::lerp(measures[k - 1].turning, measures[k].turning, share)};
}

PathSurvey surveyPath(const Setup& setup, const CentralPath& path, double firstMu, double lastMu,
                      const Monitor& monitor) {
  const Index directions = setup.form->freeDirections();
  const double pointsPerUnit = directions <= kMostFinelyTracedDirections ? 12 : 1;  // Of ln μ.
  const int pieces = 1 + static_cast<int>(pointsPerUnit * std::log(firstMu / lastMu));
  std::vector<double> mus(pieces + 1);
  for (int k = 0; k <= pieces; ++k)
    mus[k] = firstMu * std::pow(lastMu / firstMu, static_cast<double>(k) / pieces);

  PathSurvey survey;
  try {
    survey.points = pathPointsAt(setup, mus, monitor);
  } catch (const NumericalFailure&) {
    // Close to the floor that rounding sets under μ, only the traced path is to be had.
    for (const double mu : mus) survey.points.push_back({mu, path.at(mu)});
  }
  survey.measures = measurePath(setup, survey.points, monitor);
  if (directions > kMostDirectionsOfShortcut || setup.barrier->holdsLine) return survey;

  try {
    survey.shortcut =
        setup.metric().join(survey.points.front().position, survey.points.back().position, monitor);
  } catch (const NumericalFailure&) {
    survey.shortcut.reset();
  }
  return survey;
}

}  // namespace dikin
