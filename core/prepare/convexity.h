#pragma once

#include "core/linear/polyhedron.h"
#include "core/method/setup.h"
#include "core/model/monitor.h"

namespace dikin {

/// Throws InputError unless the objective is defined and convex on `region`, in the directions that its
/// equalities leave free. Exact for quadratics. Other objectives are sampled, so a fault can be missed.
void requireFitObjective(const Setup& setup, const Polyhedron& region, const Monitor& monitor);

}  // namespace dikin
