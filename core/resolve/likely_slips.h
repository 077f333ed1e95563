#pragma once

#include "core/resolve/problem_builder.h"

namespace dikin {

/// Notes on what is legal but seldom meant: xy beside x and y, a variable that nothing depends on, a linear
/// programme with no lower bound at all.
void noteLikelySlips(ProblemBuilder& builder);

}  // namespace dikin
