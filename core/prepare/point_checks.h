#pragma once

#include <string_view>

#include "core/linear/polyhedron.h"
#include "core/method/method.h"
#include "core/model/unit_form.h"
#include "core/prepare/prepare.h"

// Checks on points that the user gives. Each throws InputError with `what` as its subject, naming the
// inequality.
namespace dikin {

/// x must satisfy the first `formCount` forms of `region`: inequalities strictly, equalities to nine digits.
void requireStrictlyInside(const Problem& problem, const Polyhedron& region, Index formCount,
                           const WrittenPoint& point, std::string_view what);
void requireStartInside(const Problem& problem, const Polyhedron& region, const Barrier* barrier = nullptr);

/// x must be strictly inside the set of every curved term.
void requireInsideCurved(const Barrier& barrier, const WrittenPoint& point, std::string_view what);

/// Whether x is strictly inside the box or the whole region, which must not be empty.
bool isStrictlyInside(const Prepared& prepared, const Vector& x, GeodesicSpace space);

/// A curved region with no box has no geodesics but its own.
GeodesicSpace spaceFor(const Prepared& prepared, GeodesicSpace asked);

/// Whether there is a start that has to lie strictly inside.
bool hasInnerStart(const Problem& problem);

/// The method that can start anywhere, if it suits the problem; otherwise null.
const Method* methodFromOutside(const Problem& problem);

/// A start that is not strictly inside, for a method that needs that.
class OutsideStart : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace dikin
