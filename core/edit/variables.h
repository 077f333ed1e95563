#pragma once

#include "core/model/problem.h"

// Both throw InputError, and then change nothing.
namespace dikin {

/// It is named after the last, stands in no formula yet, and is bounded as the others are.
void appendVariable(Problem& problem);

/// Takes its column out, and any row that is left empty.
void removeVariable(Problem& problem, Index variable);

}  // namespace dikin
