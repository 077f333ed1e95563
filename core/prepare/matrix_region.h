#pragma once

#include "core/method/trajectory.h"
#include "core/prepare/interior.h"

// The region of the paper's matrix variable, 0 ⪯ X ⪯ I.
namespace dikin {

/// The entries' own range, [0, 1] on the diagonal and [−½, ½] off it, gives the rows their implied bounds.
UnitForm liftEntries(const Polyhedron& region, Index size);

/// A matrix strictly inside, with the status Optimal; or else the closest one, with the reason.
std::pair<Status, Vector> findInnerMatrix(const Problem& problem, Index size, const Interior& interior,
                                          const Monitor& monitor);

}  // namespace dikin
