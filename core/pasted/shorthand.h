#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

// What a book abbreviates, put into the reader's own words. New tokens take the place of what they stand for.
namespace dikin {

/// One statement for each objective and constraint. Throws InputError.
std::vector<Statement> withoutShorthand(std::vector<Statement> lines, ProblemBuilder& builder);

/// As in `all variables >= 0`, which must be read once the variables are known.
bool speaksOfAllVariables(const Statement& statement);
Statement withAllVariables(Statement statement, ProblemBuilder& builder);

}  // namespace dikin
