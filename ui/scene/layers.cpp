#include "ui/scene/layers.h"

#include <array>

#include "core/model/number_text.h"

namespace dikin {

std::span<const LayerInfo> switchableLayers() {
  static constexpr std::array<LayerInfo, kSwitchableLayers> kLayers = {{
      {Layer::Axes, "axes", "Axes", "The grid, ticks and names of the axes"},
      {Layer::Box, "box", "Box", "The bounds on the variables. Sides that the program added are dashed"},
      {Layer::Region, "region", "Feasible region", "The points that satisfy every constraint"},
      {Layer::Labels, "labels", "Labels", "Names beside constraints and points"},
      {Layer::Objective, "objective", "Objective",
       "The direction of improvement, and the level through the iterate"},
      {Layer::Levels, "levels", "Levels of φ", "Level curves of φ = f/μ + B at the current μ"},
      {Layer::Path, "path", "Central path",
       "The minimisers x(μ) of φ, from the analytic centre to the optimum"},
      {Layer::Iterates, "iterates", "Iterates", "The points that the method has visited"},
      {Layer::Newton, "newton", "Direction, step", "The direction p, and the step αp taken along it"},
      {Layer::Ellipsoid, "ellipsoid", "Dikin ellipsoid",
       "The unit ball of the barrier's Hessian at the iterate"},
      {Layer::Optimum, "optimum", "Optimum", "The limit of the central path"},
      {Layer::Geodesics, "geodesics", "Geodesics",
       "Shortest curves in the barrier's metric, with marks at equal lengths"},
      {Layer::Neighbourhood, "neighbourhood", "‖p‖ < τ",
       "The points around x(μ) that count as near the path"},
      {Layer::Field, "field", "Ellipsoid field", "Dikin ellipsoids across the region, scaled down alike"},
      {Layer::Fan, "fan", "Geodesic fan", "Geodesics of equal length from the iterate or the probe"},
      {Layer::Ball, "ball", "Riemannian ball",
       "The points within a given distance, against the Dikin ellipsoid"},
      {Layer::Legend, "legend", "Legend", "The title and a legend inside the picture, for slides"},
  }};
  return kLayers;
}

Layer layerNamed(std::string_view key) {
  std::string keys;
  for (const LayerInfo& info : switchableLayers()) {
    if (info.key == key) return info.layer;
    keys += (keys.empty() ? "" : ", ") + std::string(info.key);
  }
  throw InputError("unknown layer '" + std::string(key) + "'; the layers are " + keys);
}

LayerSet defaultLayers(const Study& study) {
  LayerSet layers{Layer::Axes,      Layer::Box,     Layer::Region,   Layer::Labels,
                  Layer::Objective, Layer::Path,    Layer::Iterates, Layer::Newton,
                  Layer::Ellipsoid, Layer::Optimum, Layer::Geodesics};
  layers.set(Layer::Levels, study.embedding.dimension == 2 && study.problem().objective.degree() <= 1);
  return layers;
}

QString whyUnavailable(Layer layer, const Study& study) {
  const bool isOfRays = layer == Layer::Fan || layer == Layer::Ball;
  if (study.prepared.isCurved() && (isOfRays || layer == Layer::Geodesics)) {
    return "Geodesics are not available for the matrix barrier.";
  }
  const bool isOfPhi = layer == Layer::Levels || layer == Layer::Neighbourhood;
  if (!isOfRays && !isOfPhi && layer != Layer::Field) return {};
  if (!study.embedding.isFaithful()) return "A point of a projection stands for many points of the region.";
  if (study.prepared.hasRegion() && !study.isSmall()) return "The problem is too large for this layer.";
  if (isOfPhi && study.hasRun() && !study.method().holds.mu) return "This method has no μ.";
  return {};
}

}  // namespace dikin
