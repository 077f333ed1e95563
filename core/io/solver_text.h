#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Text that was written for LINDO, lp_solve or an LP-format solver and pasted into the editor. It reads much
/// like ours, but its variables are at least 0 unless it says otherwise.
class SolverText {
 public:
  /// Decides whether `text` is of that kind. If it is not, the other functions change nothing.
  explicit SolverText(std::string_view text, bool isLpSolveFile = false);

  [[nodiscard]] bool isForeign() const { return kind_ != Kind::Ours; }
  /// The text with its foreign comments blanked out, so that every place stays where it was.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// Turns its lines into ours. Throws InputError.
  void translate(std::vector<Statement>& lines);
  void addImpliedBounds(ProblemBuilder& builder) const;

 private:
  enum class Kind { Ours, Sectioned, LpSolve };

  static Kind kindOf(std::string_view text);
  /// False if nothing is left of the statement.
  bool translateDeclaration(Statement& statement);

  std::string text_;
  Kind kind_ = Kind::Ours;
  bool isFile_;
  std::set<std::string> free_;
  std::vector<std::string> integers_;
};

/// Of a .lp file: whether it has semicolons and no `subject to`.
bool looksLikeLpSolve(std::string_view text);

}  // namespace dikin
