#include "core/study/curvature_map.h"

#include <cmath>

#include "core/geometry/polar_mesh.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

PolarMesh curvatureOn(const Study& study, const Face& face) {
  const Metric metric = study.setup().metric();
  const LocalMetric atCentre = metric.at(study.setup().centre->position());
  LocalMetric local = atCentre;
  return {face, face.middle(), [&](const Vector3& point) {
            try {
              local.moveTo(metric.positionOf(study.embedding.fromView(point)));
              return local.curvature();
            } catch (const NumericalFailure&) {
              local = atCentre;  // A curved outline is drawn by tangents, which lie just outside.
              return kNotANumber;
            }
          }};
}

ColourMap mapCurvature(const Study& study) {
  constexpr double kFlat = 1e-7;    // Less is rounding.
  constexpr double kMostBands = 8;  // On either side of zero.
  const std::optional<Face> face = mappedFace(study);
  if (!face) return {};

  ColourMap map{.outline = inVariables(study, face->outline())};
  if (study.setup().metric().isSeparable()) return map;
  const PolarMesh mesh = curvatureOn(study, *face);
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
  if (study.prepared.hasRegion() && study.setup().form->freeDirections() > 2)
    return "One number describes the curvature only where there are two free directions. A triangle shows it "
           "in any number.";
  return whyNoColourMap(study);
}

const ColourMap& curvatureMapOf(const Study& study) {
  return study.curvatureMap.get([&] { return mapCurvature(study); });
}

}  // namespace dikin
