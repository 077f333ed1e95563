#pragma once

#include "core/syntax/account.h"

namespace dikin {

/// A stretch of a document: the rows of a formula, or the words between two formulas.
struct Passage {
  enum class Kind { Prose, Inline, Display, LineEnd };

  Kind kind = Kind::LineEnd;
  std::vector<TokenLine> rows;  ///< Prose has one.
  bool touchesPrevious = false;
};

/// Joins the formulas that the prose joins, as in "$x_1$, $x_2 \ge 0$", and keeps the words that say what to
/// do with them. The others are left out. Throws InputError for words that may be a constraint.
std::vector<TokenLine> linesOfPassages(std::vector<Passage> passages, Account& account);

}  // namespace dikin
