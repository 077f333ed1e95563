#include "core/geometry/polar_mesh.h"

#include <algorithm>
#include <array>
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

PolarMesh::PolarMesh(const Face& polygon, const std::function<double(const Vector3&)>& function) {
  constexpr double kShortOfOutline = 0.998;
  const Vector3 middle = polygon.middle();
  const double atMiddle = function(middle);

  for (const Vector3& end : rayEndsOf(polygon.outline())) {
    ++rays_;
    points_.push_back(middle);
    values_.push_back(std::isfinite(atMiddle) ? atMiddle : 0);
    for (int ring = 1; ring <= kRings; ++ring) {
      // The rings crowd towards the outline, where a barrier changes fastest.
      const double share = 1 - std::pow(1 - static_cast<double>(ring) / kRings, 1.5);
      const double value = function(middle + std::min(share, kShortOfOutline) * (end - middle));
      points_.emplace_back(middle + share * (end - middle));
      values_.push_back(std::isfinite(value) ? value : values_.back());
    }
  }
}

double PolarMesh::least() const {
  return std::ranges::min(values_);
}

double PolarMesh::most() const {
  return std::ranges::max(values_);
}

// Each cell is two triangles, and all are gone round in the same sense. The boundary crosses a triangle from
// the edge that leaves the set to the edge that enters it, and otherwise runs along the mesh's own rim.
std::map<PolarMesh::Stop, PolarMesh::Stop> PolarMesh::boundaryOf(const std::vector<bool>& isIn) const {
  std::map<Stop, Stop> next;
  const auto crossing = [](int a, int b) { return Stop(std::min(a, b), std::max(a, b)); };

  const auto crossTriangle = [&](const std::array<int, 3>& nodes) {
    std::optional<Stop> leaving;
    Stop entering;
    for (std::size_t k = 0; k < 3; ++k) {
      const int from = nodes[k];
      const int to = nodes[(k + 1) % 3];
      if (isIn[from] && !isIn[to]) leaving = crossing(from, to);
      if (!isIn[from] && isIn[to]) entering = crossing(from, to);
    }
    if (leaving) next[*leaving] = entering;
  };
  const auto followRim = [&](int from, int to) {
    if (!isIn[from] && !isIn[to]) return;
    next[isIn[from] ? Stop(from, from) : crossing(from, to)] = isIn[to] ? Stop(to, to) : crossing(from, to);
  };

  for (int ray = 0; ray < rays_; ++ray) {
    for (int ring = 0; ring < kRings; ++ring) {
      crossTriangle({node(ray, ring), node(ray, ring + 1), node(ray + 1, ring + 1)});
      crossTriangle({node(ray, ring), node(ray + 1, ring + 1), node(ray + 1, ring)});
    }
    followRim(node(ray, kRings), node(ray + 1, kRings));
  }
  return next;
}

Curve PolarMesh::setAbove(double level, double sign) const {
  std::vector<bool> isIn;
  isIn.reserve(values_.size());
  for (const double value : values_) isIn.push_back(sign * value >= level);

  const auto pointOf = [&](const Stop& stop) -> Vector3 {
    const auto [a, b] = stop;
    const double share = a == b ? 0 : (sign * level - values_[a]) / (values_[b] - values_[a]);
    return points_[a] + share * (points_[b] - points_[a]);
  };

  Curve polygon;
  for (std::map<Stop, Stop> next = boundaryOf(isIn); !next.empty();) {
    Stop stop = next.begin()->first;
    polygon.push_back(pointOf(stop));
    for (auto link = next.extract(stop); !link.empty(); link = next.extract(stop)) {
      stop = link.mapped();
      polygon.push_back(pointOf(stop));
    }
    polygon.push_back(polygon.front());
  }
  return polygon;
}

}  // namespace dikin
