#pragma once

#include "core/syntax/lexer.h"

namespace dikin {

/// Turns `x, y ∈ [0, 1]`, `x ∈ ℝ`, `x unrestricted in sign` and `x nonnegative` into bounds or `free`.
/// Whether it changed anything. Throws InputError.
bool spellOutMembership(Statement& line);

/// The names that stand before a `free`.
std::vector<Token> freedNames(const std::vector<Statement>& statements);

}  // namespace dikin
