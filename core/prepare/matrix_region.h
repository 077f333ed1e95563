#pragma once

#include "core/linear/polyhedron.h"
#include "core/model/unit_form.h"

// The region of the paper's matrix variable, 0 ⪯ X ⪯ I.
namespace dikin {

/// The same problem with two ordinary matrix inequalities, X ⪰ 0 and X − I ⪯ 0, in place of its matrix
/// variable. The paper's term Σ b(λᵢ) is a barrier for the set that these two describe.
Problem withMatrixLowered(Problem problem);

/// The entries' own range, [0, 1] on the diagonal and [−½, ½] off it, gives the rows their implied bounds.
UnitForm liftEntries(const Polyhedron& region, Index size);

}  // namespace dikin
