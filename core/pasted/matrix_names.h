#pragma once

#include "core/pasted/block_parser.h"

namespace dikin {

/// The lexer takes Ax, or the Tx of c^Tx, for one name. This parts them, and puts numbers for entries such as
/// c1 and a12.
Statement withDataNamesApart(const Statement& statement, const Scope& scope);

/// The x of ‖x‖ or 1'x is the vector of x1, x2, …, where the text has those and no data give its length.
void declareFamilies(const std::vector<Statement>& statements, Scope& scope);

/// Throws InputError for a Gx whose G has no numbers, which would otherwise be one more variable.
void refuseUnknownMatrices(const Statement& statement, const Scope& scope);

}  // namespace dikin
