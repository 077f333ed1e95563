#pragma once

#include "core/method/trajectory.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// The Newton direction and the Dikin ellipsoid at a point of the user's choosing.
struct Probe {
  Event state;
  Vector semiAxes;  ///< Of the Dikin ellipsoid, longest first; infinite along a line in the region.
  std::optional<double> curvature;  ///< Gauss's, if there are two free directions.
};

/// Throws InputError unless x is strictly inside the region.
Probe probeAt(const Prepared& prepared, const Vector& x, double mu);

}  // namespace dikin
