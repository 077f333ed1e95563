#include "core/geometry/polar_mesh.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

/// The corners, and enough points between them for the rays to be evenly spread.
Curve rayEndsOf(const Curve& corners) {
  constexpr double kRays = 80;
  Extent extent;
  for (const Vector3& corner : corners) extent.extend(corner);
  const Vector3 units = (extent.sizes().array() > 0).select(extent.sizes(), 1);

  Curve edges;
  double perimeter = 0;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    edges.emplace_back(corners[(k + 1) % corners.size()] - corners[k]);
    perimeter += edges.back().cwiseQuotient(units).norm();
  }

  Curve ends;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const int pieces = 1 + static_cast<int>(kRays * edges[k].cwiseQuotient(units).norm() / perimeter);
    for (int piece = 0; piece < pieces; ++piece) ends.emplace_back(corners[k] + edges[k] * piece / pieces);
  }
  return ends;
}

}  // namespace

PolarMesh::PolarMesh(const Face& polygon, const Vector3& middle,
                     const std::function<double(const Vector3&)>& function) {
  constexpr int kRings = 20;
  constexpr double kShortOfOutline = 0.998;
  const double atMiddle = function(middle);

  const Curve ends = rayEndsOf(polygon.outline());
  Curve nodes{middle};
  values_ = {std::isfinite(atMiddle) ? atMiddle : 0};
  for (const Vector3& end : ends) {
    for (int ring = 1; ring <= kRings; ++ring) {
      // The rings crowd towards the outline, where a barrier changes fastest.
      const double share = 1 - std::pow(1 - static_cast<double>(ring) / kRings, 1.5);
      const double value = function(middle + std::min(share, kShortOfOutline) * (end - middle));
      nodes.emplace_back(middle + share * (end - middle));
      values_.push_back(std::isfinite(value) ? value : values_[ring == 1 ? 0 : values_.size() - 1]);
    }
  }

  const auto rays = static_cast<int>(ends.size());
  const auto node = [&](int ray, int ring) { return ray % rays * kRings + ring; };
  std::vector<Mesh::Polygon> cells;
  for (int ray = 0; ray < rays; ++ray) {
    cells.push_back({0, node(ray, 1), node(ray + 1, 1)});
    for (int ring = 1; ring < kRings; ++ring)
      cells.push_back({node(ray, ring), node(ray, ring + 1), node(ray + 1, ring + 1), node(ray + 1, ring)});
  }
  mesh_ = Mesh(std::move(nodes), std::move(cells));
}

double PolarMesh::least() const {
  return std::ranges::min(values_);
}

double PolarMesh::most() const {
  return std::ranges::max(values_);
}

Curve PolarMesh::setAbove(double level, double sign) const {
  std::vector<double> signedValues = values_;
  for (double& value : signedValues) value *= sign;
  return mesh_.setAbove(signedValues, level);
}

}  // namespace dikin
