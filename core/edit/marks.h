#pragma once

#include "core/model/problem.h"

namespace dikin {

bool isMarked(const Problem& problem, double mu);

/// Adds this point of the path to the last `mark` line, or takes it out of the line that has it.
void toggleMark(Problem& problem, double mu);

}  // namespace dikin
