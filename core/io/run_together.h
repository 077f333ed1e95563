#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Puts a comma between constraints that only a space parts, as in `x >= 0 y >= 0`, which would otherwise
/// read as a chain with the product 0y. Throws InputError where both readings make sense.
void partRunTogether(Statement& statement, ProblemBuilder& builder);

}  // namespace dikin
