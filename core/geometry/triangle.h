#pragma once

#include <array>

#include "core/geometry/geodesic.h"

namespace dikin {

/// Three geodesics, from A to B to C and back to A, and a vector that is carried round them in parallel.
///
/// With two free directions, Gauss and Bonnet's theorem makes three numbers equal: the excess of the angles
/// over π, the integral of the curvature over the triangle, and the angle by which the vector has turned.
struct Triangle {
  /// The vector is kept at this many even intervals of each side.
  static constexpr std::size_t kWaypointsPerSide = 4;

  Metric metric;
  std::array<Geodesic, 3> sides;
  std::array<double, 3> angles{};  ///< At A, B and C, in the metric.
  /// At each corner: unit vectors along the side that leaves it, and square to that towards the other side.
  std::array<std::pair<Vector, Vector>, 3> bases;
  std::vector<Vector>
      carried;      ///< At each waypoint, from A round to A. It starts square to AB, and has length 1.
  double turn = 0;  ///< From the first of them to the last. It is positive in the sense of ABC.

  [[nodiscard]] double angleSum() const { return angles[0] + angles[1] + angles[2]; }
  [[nodiscard]] double excess() const;

  /// The unit vector at a corner that lies this share of the way through its angle.
  [[nodiscard]] Vector directionAt(std::size_t corner, double share) const;

  /// `way` runs from 0 at A, through 1 at B and 2 at C, to 3 at A again.
  [[nodiscard]] GeodesicPoint pointAt(double way) const;
  [[nodiscard]] Vector carriedAt(double way) const;
  /// Between the carried vector and the side, in the metric. Parallel transport keeps it along each side.
  [[nodiscard]] double angleWithSide(double way) const;
};

/// Throws InputError for a corner that is outside or repeated, and NumericalFailure if a side is not found.
Triangle traceTriangle(const Prepared& prepared, const Construction& asked, const Monitor& monitor = {});

}  // namespace dikin
