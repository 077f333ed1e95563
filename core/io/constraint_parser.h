#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Reads the rest of a line as bounds and rows: `name: 1 <= x + y <= 2`, `x, y >= 0`, `x >= 0, y <= 1`.
void parseConstraints(TokenCursor& tokens, ProblemBuilder& builder);

}  // namespace dikin
