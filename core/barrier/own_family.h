#pragma once

#include "core/barrier/family.h"
#include "core/model/problem.h"

namespace dikin {

/// The family of a term that the user has written. It has no ν. Throws InputError, without a place, if the
/// term is not smooth, if it is found to be undefined or not convex, or if it does not repel from the
/// boundary.
std::shared_ptr<const BarrierFamily> ownFamilyOf(const WrittenBarrier& written);

}  // namespace dikin
