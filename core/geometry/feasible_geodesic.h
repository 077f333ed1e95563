#pragma once

#include "core/geometry/geodesic.h"

inline constexpr double kFineTolerance = 1e-11;

// Geodesics within the feasible set, where the metric is curved. Both throw NumericalFailure if they fail.
namespace dikin {

Geodesic shootGeodesic(const Prepared& prepared, const Position& from, const Vector& velocity,
                       const Monitor& monitor, double tolerance = kFineTolerance);

/// The end point is met to 1e-8 in the metric.
Geodesic joinByGeodesic(const Prepared& prepared, const Position& from, const Position& to,
                        const Monitor& monitor);

}  // namespace dikin
