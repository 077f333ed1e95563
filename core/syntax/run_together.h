#pragma once

#include <span>

#include "core/syntax/token.h"

namespace dikin {

/// In `x >= 0 y >= 0`, only a space parts two constraints, which would otherwise read as a chain with the
/// product 0y. This tells whether the next token begins another constraint, where the cursor has just taken
/// the number that follows `relation`. `left` is the formula before that. Throws InputError where both
/// readings make sense.
bool beginsAnotherConstraint(const TokenCursor& tokens, std::span<const Token> left, const Token& relation);

}  // namespace dikin
