#pragma once

#include "core/edit/text_patch.h"
#include "core/model/problem.h"

namespace dikin {

// These change just the numbers and signs that differ. Each returns false, and changes nothing, if the tokens
// are not of the plain kind that it knows.

/// A sum such as `3x - y + 2*z`.
bool patchSum(TextPatch& patch, const TokenLine& tokens, const Problem& problem, const Vector& before,
              const Vector& after);

/// A sum with a plain number on one or both sides, such as `name: 1 <= x + y <= 2`.
bool patchConstraint(TextPatch& patch, const TokenLine& tokens, const Problem& problem, const Row& before,
                     const Row& after);

}  // namespace dikin
