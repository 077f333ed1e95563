#pragma once

#include "core/prepare/prepare.h"

namespace dikin {

/// Prepares a problem with curved constraints and no kinks. It may replace the problem by one that has sides
/// for its functions' domains. Added sides leave room for the `visited` points.
void prepareCurved(Prepared& prepared, const std::vector<Vector>& visited, const Monitor& monitor);

}  // namespace dikin
