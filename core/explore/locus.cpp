#include "core/explore/locus.h"

#include "core/explore/sliding.h"

namespace dikin {
namespace {

Locus::Sample sampleOf(const Study& study, double value) {
  Locus::Sample sample{value};
  if (study.setup().hasAnalyticCentre()) sample.centre = study.setup().centre->position().x;
  if (!study.run.hasSucceeded()) return sample;

  sample.objective = optimalValueOf(study);
  sample.optimum = optimumOf(study);
  for (const PathPoint& point : study.path.points) sample.path.push_back(point.position.x);
  return sample;
}

}  // namespace

Locus locusOf(const Problem& problem, const Parameter& parameter, const std::vector<std::string>& shown,
              const Monitor& monitor) {
  const int pieces = problem.variableCount() <= 10 ? 100 : 20;
  Locus locus{.experiment = {problem, false, {{parameter.name}}}};
  for (int k = 0; k <= pieces; ++k) {
    const double value = slidTo(parameter, static_cast<double>(k) / pieces).value;
    if (k > 0 && value == locus.samples.back().value) continue;
    monitor.report("Tracing the parameter", static_cast<double>(k) / pieces);
    locus.experiment.variations[0].values.push_back(exactText(value));
    locus.samples.push_back({value});

    try {
      const auto study = std::make_shared<const Study>(
          makeStudy(locus.experiment.problemOf({{parameter.name, exactText(value)}}), shown, {monitor.stop}));
      if (!study->prepared.hasRegion() || study->written().variableCount() != problem.variableCount())
        continue;
      locus.samples.back() = sampleOf(*study, value);
      if (!locus.reference) locus.reference = study;
      if (study->embedding.dimension == locus.reference->embedding.dimension)
        locus.extent.extend(study->region.bounds);
    } catch (const InputError&) {
      // At this value the problem is not convex or has no meaning, which leaves a gap in the locus.
    }
  }
  return locus;
}

}  // namespace dikin
