#pragma once

#include "core/io/lexer.h"
#include "core/io/problem_builder.h"

namespace dikin {

/// Reads the rest of a line as bounds and rows: `name: 1 <= x + y <= 2`, `x, y >= 0`, `x >= 0, y <= 1`.
void parseConstraints(TokenCursor& tokens, ProblemBuilder& builder);

}  // namespace dikin
