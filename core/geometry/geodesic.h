#pragma once

#include <string_view>

#include "core/metric/metric.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// Empty if there are some.
std::string_view whyNoGeodesics(const Prepared& prepared);

/// The metric of the whole barrier, or that of the variables' bounds alone.
Metric metricOf(const Prepared& prepared, GeodesicSpace space);

/// The geodesic that a line of the text asks for.
struct TracedGeodesic : Geodesic {
  Metric metric;
  double straightLength = 0;    ///< Of the segment between the same ends, in the same metric.
  bool hasOtherMetric = false;  ///< Its metric is that of the bounds alone, and the barrier has more terms.
  bool leavesRegion = false;    ///< Only such a geodesic can.
};

/// Throws InputError for a point outside the space, and NumericalFailure if the end point is not met.
TracedGeodesic traceGeodesic(const Prepared& prepared, const Construction& asked,
                             const Monitor& monitor = {});

/// Whether it does so for some t between 0 and `until`.
bool leavesRegion(const Prepared& prepared, const TracedGeodesic& geodesic, double until);

/// The construction with values for the epigraph variables. Throws InputError unless its points are strictly
/// inside its space, and its vector keeps the equalities.
Construction checkedConstruction(const Prepared& prepared, const Construction& asked);

/// The same velocity of the user's own variables, with the extra ones moving so that it is shortest.
Vector slowestVelocity(const Prepared& prepared, const Position& from, const Vector& velocity);

}  // namespace dikin
