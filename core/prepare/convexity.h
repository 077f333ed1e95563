#pragma once

#include "core/linear/polyhedron.h"
#include "core/method/setup.h"
#include "core/model/monitor.h"

namespace dikin {

/// Samples the objective on `region`, and throws InputError at a point where it is undefined, or bends down
/// in a direction that the equalities leave free. Passing proves nothing: see examineObjective().
void requireFitObjective(const Setup& setup, const Polyhedron& region, const Monitor& monitor);

}  // namespace dikin
