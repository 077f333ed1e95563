#pragma once

#include "core/geometry/polytope.h"

namespace dikin {

/// Tangent planes of the set 0 ⪯ X ⪯ I for a 2×2 matrix, in (X11, X12, X22). They crowd where the surface
/// passes through the window, so that it looks smooth at any zoom.
std::vector<HalfSpace> doubleConeFacets(const Extent& window, bool isMagnified = false);

}  // namespace dikin
