#pragma once

#include "core/syntax/account.h"

namespace dikin {

/// Sets aside the bullets and numbers that begin the lines of a list. Throws InputError where they could as
/// well be minus signs or factors.
void clearBullets(std::vector<TokenLine>& lines, Account& account);

}  // namespace dikin
