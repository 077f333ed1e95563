#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Writes out `x1, …, x4`, `x1² + … + x4²` and `x1 ≤ … ≤ x4`. Whether there were any. Throws InputError where
/// the terms on both sides do not settle those between.
bool expandDots(std::vector<Statement>& lines, ProblemBuilder& builder);

}  // namespace dikin
