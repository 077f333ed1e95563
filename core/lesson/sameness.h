#pragma once

#include "core/model/problem.h"

namespace dikin {

/// The linear constraints may be written in any way, and the curved ones repeated.
bool haveSameRegion(const Problem& one, const Problem& other);
bool haveSameObjective(const Problem& one, const Problem& other);

}  // namespace dikin
