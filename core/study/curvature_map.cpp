#include "core/study/curvature_map.h"

#include <cmath>

#include "core/geometry/polar_mesh.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

std::vector<Vector> inVariables(const Study& study, const Curve& curve) {
  std::vector<Vector> points;
  points.reserve(curve.size());
  for (const Vector3& point : curve) points.push_back(study.embedding.fromView(point));
  return points;
}

PolarMesh curvatureOn(const Study& study, const Face& face) {
  const Metric metric = study.setup().metric();
  const LocalMetric atCentre = metric.at(study.setup().centre->position());
  LocalMetric local = atCentre;
  return {face, [&](const Vector3& point) {
            try {
              local.moveTo(metric.positionOf(study.embedding.fromView(point)));
              return local.curvature();
            } catch (const NumericalFailure&) {
              local = atCentre;  // A curved outline is drawn by tangents, which lie just outside.
              return kNotANumber;
            }
          }};
}

CurvatureMap mapCurvature(const Study& study) {
  constexpr double kFlat = 1e-7;    // Less is rounding.
  constexpr double kMostBands = 8;  // On either side of zero.
  const Extent window = grown(study.region.box, study.setup().form->isOpen ? 0.5 : 0.01);
  const std::vector<Face> faces =
      facesOf(study.region.inequalitiesIn(window), window, study.embedding.dimension);
  if (faces.empty() || faces[0].corners.size() < 3) return {};

  CurvatureMap map{.outline = inVariables(study, faces[0].outline())};
  if (study.setup().metric().isSeparable()) return map;
  const PolarMesh mesh = curvatureOn(study, faces[0]);
  const double largest = std::max(-mesh.least(), mesh.most());
  if (largest < kFlat) return map;

  map.step = roundUpNicely(largest / kMostBands);
  map.lowest = std::min(0, static_cast<int>(std::lround(mesh.least() / map.step)));
  map.highest = std::max(0, static_cast<int>(std::lround(mesh.most() / map.step)));
  for (int ordinal = map.lowest; ordinal <= map.highest; ++ordinal) {
    if (ordinal == 0) continue;
    const Curve set = mesh.setAbove((std::abs(ordinal) - 0.5) * map.step, ordinal < 0 ? -1 : 1);
    map.bands.push_back({ordinal, inVariables(study, set)});
  }
  return map;
}

}  // namespace

std::string_view whyNoCurvatureMap(const Study& study) {
  if (!study.prepared.hasRegion()) return "Only a region with an interior has a curvature.";
  if (study.setup().form->freeDirections() != 2 || !study.problem().epigraphVariables.empty())
    return "One number describes the curvature only where there are two free directions. A triangle shows it "
           "in any number.";
  if (!study.embedding.isFaithful()) return "A point of a projection stands for many points of the region.";
  return study.isSmall() ? "" : "The problem is too large for this layer.";
}

const CurvatureMap& curvatureMapOf(const Study& study) {
  return study.curvatureMap.get([&] { return mapCurvature(study); });
}

}  // namespace dikin
