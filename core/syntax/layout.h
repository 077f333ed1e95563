#pragma once

#include "core/syntax/account.h"
#include "core/syntax/formula_parser.h"

// Which tokens make up one statement. Nothing here changes a token: lines are joined, and what stands in the
// margins is set aside and accounted for.
namespace dikin {

/// Joins the lines within brackets, where a line's end parts the rows of a matrix, and the lines that end in
/// dots, as a script's may. Whether there were any.
bool joinBracketedLines(std::vector<TokenLine>& lines, Language language);

/// Sets aside bullets, numbering, equation labels, remarks and lines of prose. Throws InputError where they
/// could as well be mathematics.
void clearMargins(std::vector<TokenLine>& lines, Account& account);

/// Joins the lines of each objective and constraint. Throws InputError for a line that may belong to either
/// neighbour.
std::vector<TokenLine> joinWrappedLines(std::vector<TokenLine> lines, Account& account);

/// Throws InputError if these words, which are about to be left out, may say something about the variables.
void requireHarmlessWords(std::span<const Token> words, bool mentionsVariable);

[[noreturn]] void refuseIntegers(const Token& word);

}  // namespace dikin
