#pragma once

#include <optional>

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"

namespace dikin {

/// The a of each eᵃ, and of each cᵃ times ln c. Those under a logarithm do no harm, and are left out.
std::vector<Expression> exponentsIn(const std::vector<Expression>& functions);

/// Where an exponential in one of the functions is astronomical at x: a point strictly inside the region at
/// which the largest exponent is about as small as it can be. Otherwise, or if that gains little, nothing.
std::optional<Vector> moderatePoint(const std::vector<Expression>& functions, const Polyhedron& region,
                                    const Vector& x, const Monitor& monitor);

}  // namespace dikin
