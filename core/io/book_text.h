#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// What stands around the formulas in a book: equation numbers, linking words, units. Read as mathematics,
/// these would silently give another problem, so they are dropped, or refused where they could be meant.
class BookText {
 public:
  explicit BookText(ProblemBuilder& builder) : builder_(builder) {}

  /// Takes the prose out of each statement, which keeps its End token. Throws InputError.
  void clean(std::vector<Statement>& statements);

  /// Settles the doubts that depend on the whole text. Throws InputError.
  void finish();

  [[nodiscard]] SourcePlace firstPlaceOf(const std::string& name) const { return uses_.at(name).first; }

 private:
  struct Uses {
    SourcePlace first;
    bool isAlwaysRemark = true;  ///< As in "<= 4 hours" or "<= 4 (labour)".
  };

  void cleanOne(Statement& statement);
  void countUses(const std::vector<Token>& statement);

  ProblemBuilder& builder_;
  std::map<std::string, Uses> uses_;
  std::map<std::string, Token> exponents_;  ///< Numbers such as 2e1, under the name that they may end in.
};

}  // namespace dikin
