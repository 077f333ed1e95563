#pragma once

#include "core/resolve/symbols.h"

namespace dikin {

/// Finds which names are vectors and symmetric matrices of variables, and of what size, from what they meet.
void settleShapes(const SyntaxTree& tree, Symbols& symbols);

}  // namespace dikin
