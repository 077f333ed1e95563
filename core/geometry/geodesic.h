#pragma once

#include <string_view>

#include "core/metric/metric.h"
#include "core/model/lazy.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// Empty if there are some.
std::string_view whyNoGeodesics(const Prepared& prepared);

/// The metric of the whole barrier, or that of the variables' bounds alone.
Metric metricOf(const Prepared& prepared, GeodesicSpace space);

/// A geodesic that has been followed past both of its ends.
struct Continuation {
  Geodesic curve;  ///< It may be read for every t from `first` to `last`.
  double first = 0;
  double last = 1;
};

/// The geodesic that a line of the text asks for.
struct TracedGeodesic : Geodesic {
  Metric metric;
  double straightLength = 0;    ///< Of the segment between the same ends, in the same metric.
  bool hasOtherMetric = false;  ///< Its metric is that of the bounds alone, and the barrier has more terms.
  bool leavesRegion = false;    ///< Only such a geodesic can.
  Lazy<Continuation> continuation;
};

/// Throws InputError for a point outside the space, and NumericalFailure if the end point is not met.
TracedGeodesic traceGeodesic(const Prepared& prepared, const Construction& asked,
                             const Monitor& monitor = {});

/// It runs on until it is too close to the boundary for the eye to tell, or as far as it can be followed.
const Continuation& continuationOf(const TracedGeodesic& geodesic);

/// Whether the geodesic is outside the region for some t between 0 and `until`.
bool leavesRegion(const Prepared& prepared, const TracedGeodesic& geodesic, double until);

/// The construction with values for the epigraph variables. Throws InputError unless its points are strictly
/// inside its space, and its vector keeps the equalities.
Construction checkedConstruction(const Prepared& prepared, const Construction& asked);

/// The same velocity of the user's own variables, with the extra ones moving so that it is shortest.
Vector slowestVelocity(const Prepared& prepared, const Position& from, const Vector& velocity);

}  // namespace dikin
