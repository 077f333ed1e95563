#pragma once

#include <functional>
#include <optional>

#include "core/prepare/prepare.h"

namespace dikin {

/// Empty if there are some.
std::string_view whyNoGeodesics(const Prepared& prepared);

/// A curve of constant speed in the barrier's metric, for t from 0 to 1.
struct Geodesic {
  std::function<Vector(double t)> at;
  double length = 0;
  Vector velocity;            ///< At t = 0, in the user's variables.
  double straightLength = 0;  ///< Of the segment between the same ends, in the same metric.
  bool leavesRegion = false;  ///< Geodesics in the box ignore the rows, so they can.
};

/// The same velocity of the user's own variables, with the extra ones moving so that it is shortest.
Vector slowestVelocity(const Prepared& prepared, const Position& from, const Vector& velocity);

/// Throws InputError for a point outside the space, and NumericalFailure if the end point is not met.
Geodesic traceGeodesic(const Prepared& prepared, const GeodesicRequest& request, const Monitor& monitor = {});

/// The length of a straight segment under the first `terms` coordinates' part of the metric.
double segmentLength(const Prepared& prepared, const Slacks& from, const Slacks& to, Index terms);

}  // namespace dikin
