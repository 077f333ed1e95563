#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// An objective that must go on in the next line.
bool isOpenObjective(const Statement& line);

/// Joins the lines of each objective and constraint. Throws InputError for a line that may belong to either
/// neighbour.
std::vector<Statement> joinWrappedLines(std::vector<Statement> lines, ProblemBuilder& builder);

}  // namespace dikin
