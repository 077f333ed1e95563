#pragma once

#include "core/geometry/geodesic.h"

namespace dikin {

/// The box is flat: geodesics are straight in each variable's arc length, which for the paper's barrier is
/// the logit (3.2). The request's points must be strictly inside the box.
Geodesic boxGeodesic(const Prepared& prepared, const GeodesicRequest& request);

}  // namespace dikin
