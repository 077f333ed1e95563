#pragma once

#include "core/resolve/writing_out.h"

namespace dikin {

/// Replaces the dots in each sum, list and chain by the terms that they stand for. Throws InputError where
/// the terms on both sides do not settle those between.
void writeOutDots(SyntaxTree& tree, GrowthLimit& limit, Account& account);

}  // namespace dikin
