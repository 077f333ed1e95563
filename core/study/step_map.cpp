#include "core/study/step_map.h"

#include "core/geometry/polar_mesh.h"

namespace dikin {
namespace {

/// The last step counts by the share of its fall in ln δ that was needed. So the count changes continuously,
/// and rounds up to the true one.
double stepsFrom(const Study& study, const Vector& x) {
  constexpr int kMostCounted = 200;
  const Options& options = study.problem().options;
  const auto point = barrierAt(study, positionOf(*study.setup().form, x));
  if (!point) return kNotANumber;

  try {
    Newton newton(*study.setup().objective, *point, study.run.events[0].mu);
    for (int steps = 0; steps < kMostCounted; ++steps) {
      const double before = newton.decrement();
      if (before < kMappedDecrement) return steps;
      const double alpha = study.method().stepRule(options).alpha(newton, options);
      if (alpha >= newton.longestStep()) return kNotANumber;
      newton.step(alpha);
      if (const double after = newton.decrement(); after < kMappedDecrement)
        return steps +
               std::log(before / kMappedDecrement) / std::log(before / std::max(after, kRoundingTolerance));
    }
    return kMostCounted;
  } catch (const std::runtime_error&) {
    return kNotANumber;  // Rounding, or a step that leaves the region.
  }
}

ColourMap mapSteps(const Study& study) {
  constexpr double kMostShades = 9;
  const std::optional<Face> face = mappedFace(study);
  if (!face) return {};

  const Vector3 target = study.embedding.toView(study.path.xAt(study.run.events[0].mu));
  const PolarMesh mesh(
      *face, target, [&](const Vector3& point) { return stepsFrom(study, study.embedding.fromView(point)); });
  const double most = std::max(1.0, std::ceil(mesh.most()));
  const double step = std::ceil(most / kMostShades);
  ColourMap map{.outline = inVariables(study, face->outline()),
                .origin = step,
                .step = step,
                .highest = static_cast<int>(std::ceil(most / step)) - 1};
  for (int ordinal = 1; ordinal <= map.highest; ++ordinal)
    map.bands.push_back({ordinal, inVariables(study, mesh.setAbove(ordinal * step, 1))});
  return map;
}

}  // namespace

std::string_view whyNoStepMap(const Study& study) {
  const Method& method = study.method();
  if (!study.hasRun() || study.path.points.empty() || !method.minimisesPhi() || !method.reads("step"))
    return "This map is for a method that takes Newton steps on φ by a rule of your choice, such as the long "
           "step.";
  if (method.stepRule(study.problem().options).followsGeodesic)
    return "Steps along geodesics from every point would take too long.";
  return whyNoColourMap(study);
}

const ColourMap& stepMapOf(const Study& study) {
  return study.stepMap.get([&] { return mapSteps(study); });
}

}  // namespace dikin
