#pragma once

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"
#include "core/model/objective.h"

namespace dikin {

/// A value that a convex f stays above on the whole of an open region, or −∞: the least over the region of
/// the highest of its tangent planes at x, and at x plus or minus half of each column of `axes`.
double tangentFloor(const Objective& objective, const Polyhedron& region, const Vector& x, const Matrix& axes,
                    const Monitor& monitor);

}  // namespace dikin
