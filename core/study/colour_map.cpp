#include "core/study/colour_map.h"

namespace dikin {

std::string_view whyNoColourMap(const Study& study) {
  if (!study.prepared.hasRegion()) return "A colour map needs a region with an interior.";
  if (study.setup().form->freeDirections() != 2 || !study.problem().epigraphVariables.empty())
    return "A colour map needs two free directions.";
  if (!study.embedding.isFaithful()) return "A point of a projection stands for many points of the region.";
  return study.isSmall() ? "" : "The problem is too large for this layer.";
}

std::optional<Face> mappedFace(const Study& study) {
  const Extent window = grown(study.region.box, study.setup().form->isOpen ? 0.5 : 0.01);
  const std::vector<Face> faces =
      facesOf(study.region.inequalitiesIn(window), window, study.embedding.dimension);
  return faces.empty() || faces[0].corners.size() < 3 ? std::nullopt : std::optional(faces[0]);
}

std::vector<Vector> inVariables(const Study& study, const Curve& curve) {
  std::vector<Vector> points;
  points.reserve(curve.size());
  for (const Vector3& point : curve) points.push_back(study.embedding.fromView(point));
  return points;
}

}  // namespace dikin
