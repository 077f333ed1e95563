#pragma once

#include "core/syntax/account.h"
#include "core/syntax/formula_parser.h"

namespace dikin {

struct ScriptStatement {
  TokenLine tokens;
  int block = 0;        ///< The loop, branch or function in which it stands; 0 for none.
  int openedBlock = 0;  ///< Of a header such as `for i = 1:3`.

  [[nodiscard]] bool isHeader() const { return openedBlock > 0; }
};

/// A script, cut into its statements.
struct ScriptText {
  Language language = Language::Matlab;
  std::vector<ScriptStatement> statements;
  std::vector<int> outerBlocks{0};  ///< For each block, the one around it.
};

/// Tells MATLAB from Python, and enters the comments and our own directives in the transcript. Throws
/// InputError.
ScriptText splitScript(std::string_view text, Transcript& transcript);

/// Whether a line of code calls linprog.
bool callsLinprog(std::string_view code);
/// The index of the word linprog where a statement calls it, or else the number of its tokens.
std::size_t placeOfLinprog(const TokenLine& statement);

}  // namespace dikin
