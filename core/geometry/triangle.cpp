#include "core/geometry/triangle.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dikin {
namespace {

constexpr double kWaypointSpacing = 1.0 / Triangle::kWaypointsPerSide;

void measureAngles(Triangle& triangle) {
  for (std::size_t corner = 0; corner < 3; ++corner) {
    const GeodesicPoint leaving = triangle.sides[corner].pointAt(0);
    const GeodesicPoint arriving = triangle.sides[(corner + 2) % 3].pointAt(1);
    triangle.angles[corner] =
        triangle.metric.at(leaving.position).angle(leaving.velocity, -arriving.velocity);
  }
}

void carryVectorRound(Triangle& triangle, const Monitor& monitor) {
  constexpr double kLeastSine = 1e-7;  // With less, the corners lie on one geodesic, and span no plane.
  const LocalMetric atA = triangle.metric.at(triangle.pointAt(0).position);
  const Vector towardsB = triangle.sides[0].velocity;
  const Vector towardsC = -triangle.pointAt(3).velocity;
  const Vector first = std::sin(triangle.angles[0]) > kLeastSine ? atA.orthogonalTo(towardsB, towardsC)
                                                                 : atA.orthogonalTo(towardsB);

  triangle.carried = {first};
  for (const Geodesic& side : triangle.sides) {
    monitor.throwIfCancelled();
    for (std::size_t k = 0; k < Triangle::kWaypointsPerSide; ++k) {
      const double t = static_cast<double>(k) * kWaypointSpacing;
      triangle.carried.push_back(
          triangle.metric.transport(side, triangle.carried.back(), t, t + kWaypointSpacing));
    }
  }

  // The vector started a quarter turn on from AB, so a further turn takes it towards −AB.
  const Vector& last = triangle.carried.back();
  triangle.turn = std::copysign(atA.angle(first, last), -atA.inner(last, towardsB));
}

}  // namespace

double Triangle::excess() const {
  return angleSum() - std::numbers::pi;
}

GeodesicPoint Triangle::pointAt(double way) const {
  const double side = std::min(std::floor(way), 2.0);
  return sides[static_cast<std::size_t>(side)].pointAt(way - side);
}

Vector Triangle::carriedAt(double way) const {
  const auto waypoint = static_cast<std::size_t>(way / kWaypointSpacing);
  if (waypoint + 1 >= carried.size()) return carried.back();
  const double side = std::floor(way);
  const double passed = static_cast<double>(waypoint) * kWaypointSpacing;
  return metric.transport(sides[static_cast<std::size_t>(side)], carried[waypoint], passed - side,
                          way - side);
}

Triangle traceTriangle(const Prepared& prepared, const Construction& asked, const Monitor& monitor) {
  const std::vector<Vector> corners = checkedConstruction(prepared, asked).points;
  if (prepared.setup.form->freeDirections() < 2)
    throw InputError("a triangle needs a region with at least two free directions", asked.place);

  Triangle triangle{prepared.setup.metric()};
  const Metric& metric = triangle.metric;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vector& next = corners[(k + 1) % 3];
    if (corners[k] == next) throw InputError("a triangle needs three different corners", asked.place);
    triangle.sides[k] = metric.join(metric.positionOf(corners[k]), metric.positionOf(next), monitor);
  }

  measureAngles(triangle);
  carryVectorRound(triangle, monitor);
  return triangle;
}

}  // namespace dikin
