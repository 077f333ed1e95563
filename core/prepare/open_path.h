#pragma once

#include "core/prepare/enclosing_box.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// The closed setup of `prepared` with its closing sides opened, and a point on the path in place of the
/// centre, about as far from the optimum `best`. Nothing if Newton's method finds no such point.
std::optional<Setup> openSetup(const Prepared& prepared, const Polyhedron& region, Box box,
                               const Vector& best, const Monitor& monitor);

}  // namespace dikin
