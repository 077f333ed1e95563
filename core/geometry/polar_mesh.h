#pragma once

#include <functional>
#include <map>

#include "core/geometry/polytope.h"

namespace dikin {

/// Values of a function on a convex polygon, at the nodes of a mesh of rays and rings, for filling its level
/// sets.
class PolarMesh {
 public:
  /// `function` is asked along each ray from the middle outwards, and never on the outline itself. Where it
  /// returns a value that is not finite, the last one on that ray stands in.
  PolarMesh(const Face& polygon, const std::function<double(const Vector3&)>& function);

  [[nodiscard]] double least() const;
  [[nodiscard]] double most() const;

  /// The set on which sign·value ≥ level, as one polygon. Its islands and holes are joined by bridges that
  /// have no width.
  [[nodiscard]] Curve setAbove(double level, double sign) const;

 private:
  static constexpr int kRings = 20;

  /// The place where an edge crosses the level, by its two nodes, the lower first; or a node, given twice.
  using Stop = std::pair<int, int>;

  [[nodiscard]] int node(int ray, int ring) const { return ray % rays_ * (kRings + 1) + ring; }
  /// For each stop on the set's boundary, the next one.
  [[nodiscard]] std::map<Stop, Stop> boundaryOf(const std::vector<bool>& isIn) const;

  int rays_ = 0;
  Curve points_;
  std::vector<double> values_;
};

}  // namespace dikin
