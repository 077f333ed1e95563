#pragma once

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"

namespace dikin {

/// The arguments of logarithms, roots and broken powers that a polyhedron may let be negative, inner ones
/// first. Only those that are affine or proved concave are listed, since others may bound no convex set.
std::vector<Expression> domainOf(const Expression& function, const Polyhedron& region,
                                 const Monitor& monitor);

/// Whether the rules of composition prove a function convex on the part of the region within that domain.
bool isConvexInDomain(const Expression& function, const Polyhedron& region, const Monitor& monitor);

}  // namespace dikin
