#pragma once

#include <string_view>

#include "core/linear/polyhedron.h"
#include "core/model/unit_form.h"

// Checks on points that the user gives. Each throws InputError with `what` as its subject, naming the side.
namespace dikin {

/// x must satisfy the first `formCount` forms of `region`: inequalities strictly, equalities to nine digits.
void requireStrictlyInside(const Problem& problem, const Polyhedron& region, Index formCount,
                           const WrittenPoint& point, std::string_view what);

}  // namespace dikin
