#include "core/syntax/account.h"

#include <algorithm>

#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/vocabulary.h"

namespace dikin {

void Account::note(const std::string& sentence) {
  if (notes_.size() < kMostNotes && std::find(notes_.begin(), notes_.end(), sentence) == notes_.end())
    notes_.push_back(sentence);
}

void Account::noteReading(const std::string& sentence) {
  note(sentence);
  markNotLiteral();
}

void Account::leaveOut(std::span<const Token> tokens, Omission omission) {
  for (const Token& token : tokens) {
    const bool goesOn = &token != tokens.data() && leftOut_.back().line == token.place.line;
    if (goesOn) {
      leftOut_.back() = placeFromTo(leftOut_.back(), token.place);
      continue;
    }
    leftOut_.push_back(token.place);
    if (omission == Omission::Words) linesWithWords_.push_back(token.place.line);
  }
  if (omission == Omission::Label)
    note("A number or letter in brackets beside a formula was taken for its label, and left out.");
}

void Account::leaveOut(SourcePlace first, SourcePlace last) {
  constexpr int kToTheLinesEnd = 1'000'000'000;
  for (; first.line < last.line; first = {first.line + 1, 1, 0})
    leaveOut({first.line, first.column, kToTheLinesEnd});
  leaveOut(placeFromTo(first, last));
}

void Account::addTo(Problem& problem) const {
  std::vector<std::string> notes = notes_;
  std::vector<int> lines = linesWithWords_;
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  if (!lines.empty()) {
    std::vector<std::string> numbers;
    numbers.reserve(lines.size());
    for (const int line : lines) numbers.push_back(std::to_string(line));
    notes.push_back("The words outside the formulas were left out, on line" +
                    std::string(lines.size() > 1 ? "s " : " ") + listText(numbers) + ".");
  }
  problem.notes.insert(problem.notes.begin(), notes.begin(), notes.end());

  problem.leftOut.insert(problem.leftOut.end(), leftOut_.begin(), leftOut_.end());
  std::sort(problem.leftOut.begin(), problem.leftOut.end(), [](SourcePlace a, SourcePlace b) {
    return std::pair(a.line, a.column) < std::pair(b.line, b.column);
  });
  problem.isLiteral = problem.isLiteral && isLiteral_;
}

void Transcript::addPlainLine(std::string_view line, int number) {
  // After "maximize" or a sign, a line that begins with `title` goes on with a variable of that name.
  const bool isInObjective = !lines.empty() && isSenseWord(lines.back()[0]) &&
                             (lines.back().size() == 1 || lines.back().back().isAmong({":", "+", "-"}));
  if (std::optional<std::string> text = isInObjective ? std::nullopt : titleIn(line)) {
    title = *std::move(text);
    return;
  }

  LexedLine lexed = tokenize(line, number);
  if (lexed.comment) comments.push_back(*std::move(lexed.comment));
  if (!lexed.tokens.empty()) lines.push_back(std::move(lexed.tokens));
}

}  // namespace dikin
