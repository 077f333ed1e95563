#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// e and π are legal names of variables, so the whole text decides. e is Euler's number if it is raised to a
/// variable power, and π is a number unless it is used as only a variable would be. Throws InputError.
void resolveConstants(std::vector<Statement>& statements, ProblemBuilder& builder);

}  // namespace dikin
