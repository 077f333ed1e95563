#pragma once

#include "core/method/trajectory.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// The Newton direction and the Dikin ellipsoid at a point of the user's choosing.
struct Probe {
  Event state;
  Matrix axes;  ///< The ellipsoid's principal semi-axes, longest first.
};

/// Throws InputError unless x is strictly inside the region.
Probe probeAt(const Prepared& prepared, const Vector& x, double mu);

}  // namespace dikin
