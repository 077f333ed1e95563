#include "core/geometry/triangle.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dikin {
namespace {

constexpr double kWaypointSpacing = 1.0 / Triangle::kWaypointsPerSide;

void measureAngles(Triangle& triangle) {
  constexpr double kLeastSine = 1e-7;  // With less, the corners lie on one geodesic, and span no plane.
  for (std::size_t corner = 0; corner < 3; ++corner) {
    const GeodesicPoint leaving = triangle.sides[corner].pointAt(0);
    const Vector forwards = leaving.velocity;
    const Vector backwards = -triangle.sides[(corner + 2) % 3].pointAt(1).velocity;
    const LocalMetric local = triangle.metric.at(leaving.position);

    const double angle = triangle.angles[corner] = local.angle(forwards, backwards);
    triangle.bases[corner] = {forwards / local.norm(forwards), std::sin(angle) > kLeastSine
                                                                   ? local.orthogonalTo(forwards, backwards)
                                                                   : local.orthogonalTo(forwards)};
  }
}

void carryVectorRound(Triangle& triangle, const Monitor& monitor) {
  const auto& [towardsB, first] = triangle.bases[0];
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
  const LocalMetric atA = triangle.metric.at(triangle.pointAt(0).position);
  const Vector& last = triangle.carried.back();
  triangle.turn = std::copysign(atA.angle(first, last), -atA.inner(last, towardsB));
}

}  // namespace

double Triangle::excess() const {
  return angleSum() - std::numbers::pi;
}

Vector Triangle::directionAt(std::size_t corner, double share) const {
  const auto& [along, across] = bases[corner];
  return std::cos(share * angles[corner]) * along + std::sin(share * angles[corner]) * across;
}

double Triangle::angleWithSide(double way) const {
  const GeodesicPoint point = pointAt(way);
  return metric.at(point.position).angle(point.velocity, carriedAt(way));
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
