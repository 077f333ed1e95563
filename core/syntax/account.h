#pragma once

#include <span>

#include "core/model/problem.h"
#include "core/syntax/token.h"

namespace dikin {

/// Nobody reads more, and each note is compared with all before it.
inline constexpr std::size_t kMostNotes = 200;

/// Every piece of a text is part of the problem, or is layout, or is recorded here as left out.
class Account {
 public:
  /// Each sentence is kept once.
  void note(const std::string& sentence);
  /// The same, for a reading that goes beyond the letter of the text.
  void noteReading(const std::string& sentence);
  /// The text is not in plain form, so an edit cannot simply change its numbers.
  void markNotLiteral() { isLiteral_ = false; }

  enum class Omission {
    Layout,  ///< Such as a bullet. It is shown as left out, but needs no sentence.
    Label,
    Words,
  };
  void leaveOut(std::span<const Token> tokens, Omission omission);
  void leaveOut(SourcePlace place) { leftOut_.push_back(place); }
  /// All from the start of `first` to the end of `last`, over as many lines as that takes.
  void leaveOut(SourcePlace first, SourcePlace last);

  /// Puts all of this before the problem's own notes.
  void addTo(Problem& problem) const;

 private:
  std::vector<std::string> notes_;
  std::vector<SourcePlace> leftOut_;
  std::vector<int> linesWithWords_;
  bool isLiteral_ = true;
};

/// What a front end makes of a text.
struct Transcript {
  std::vector<TokenLine> lines;  ///< None is empty.
  std::string title;
  std::vector<std::string> comments;  ///< Without the signs that begin them.
  Account account;
  /// Unless it is empty, the solver for which the text was written, and whose variables are at least 0.
  std::string solver;

  /// Adds a line in our own notation: a title, a directive or a formula.
  void addPlainLine(std::string_view line, int number);
};

}  // namespace dikin
