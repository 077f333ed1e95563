#pragma once

#include "core/linear/polyhedron.h"
#include "core/prepare/prepare.h"

namespace dikin {

/// Prepares a problem with a matrix, whose linear constraints `written` can all hold.
/// Throws InputError if matrices satisfy them, but none with 0 ≺ X ≺ I.
void prepareMatrix(Prepared& prepared, const Polyhedron& written, const Monitor& monitor);

}  // namespace dikin
