#pragma once

#include <map>

#include "core/geometry/polytope.h"

namespace dikin {

/// A surface of convex polygons that share their nodes, on which the level sets of a function can be filled.
class Mesh {
 public:
  using Polygon = std::vector<int>;

  Mesh() = default;
  /// All polygons must go round in the same sense.
  Mesh(Curve nodes, std::vector<Polygon> polygons);

  [[nodiscard]] const Curve& nodes() const { return nodes_; }

  /// The set on which the nodes' values, interpolated, are at least `level`, as one outline. Its islands and
  /// holes are joined by bridges that have no width. `isShown` picks some of the polygons, or all if it is
  /// empty.
  [[nodiscard]] Curve setAbove(const std::vector<double>& values, double level,
                               const std::vector<bool>& isShown = {}) const;

 private:
  /// The place where an edge crosses the level, by its two nodes, the lower first; or a node, given twice.
  using Stop = std::pair<int, int>;
  /// For each stop on a set's boundary, the next one.
  using Links = std::multimap<Stop, Stop>;

  void addLinks(std::size_t polygon, const std::vector<bool>& isIn, const std::vector<bool>& isShown,
                Links& links) const;

  Curve nodes_;
  std::vector<Polygon> polygons_;
  std::vector<std::vector<int>> neighbours_;  ///< Across each edge of each polygon; −1 on the rim.
};

}  // namespace dikin
