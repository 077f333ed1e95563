#pragma once

#include <set>

#include "core/syntax/account.h"
#include "core/syntax/tree.h"

namespace dikin {

/// The statements of a front end's lines. Every token ends up in the tree, or is layout, or is entered in the
/// account as left out. Throws InputError.
SyntaxTree parseStatements(std::vector<TokenLine> lines, Account& account);

/// For a line that isDirective(). Nothing for the word `end`. Throws InputError.
std::optional<DirectiveLine> parseDirective(TokenCursor& tokens, const std::set<std::string>& parameters);

}  // namespace dikin
