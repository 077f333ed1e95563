#pragma once

#include <vector>

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Leaves out the (2.1), (1a), [3] or --- (ii) that ends a line of a book, and would read as a factor.
void dropEquationLabels(std::vector<Statement>& statements, ProblemBuilder& builder);

}  // namespace dikin
