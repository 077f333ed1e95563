#pragma once

#include "core/syntax/lexer.h"

namespace dikin {

/// Whether a solver's row must go on in the next line.
bool isUnfinished(const Statement& line);

/// lp_solve's statements in our own words, but for its declarations. Only in a file must each end in a
/// semicolon.
std::vector<Statement> lpSolveStatements(const std::vector<Statement>& lines, bool isFile);

}  // namespace dikin
