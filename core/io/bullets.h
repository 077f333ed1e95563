#pragma once

#include <vector>

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Takes the bullets off the lines of a list. Throws InputError where dashes could as well be minus signs.
void dropBullets(std::vector<Statement>& lines, ProblemBuilder& builder);

}  // namespace dikin
