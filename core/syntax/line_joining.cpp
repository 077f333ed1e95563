#include <algorithm>
#include <map>

#include "core/syntax/layout.h"
#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

void append(TokenLine& statement, TokenLine& line) {
  statement.insert(statement.end(), std::make_move_iterator(line.begin()),
                   std::make_move_iterator(line.end()));
}

/// For each line, the innermost bracket that is open at its end and is closed on a later line; or nothing.
std::vector<std::string> bracketsAcrossLineEnds(const std::vector<TokenLine>& lines) {
  struct Bracket {
    std::string text;
    bool isClosed = false;
  };
  std::vector<Bracket> brackets{{}};
  std::vector<std::size_t> open;
  std::vector<std::size_t> openAtEnd;
  for (const TokenLine& line : lines) {
    for (const Token& token : line) {
      if (token.opens()) {
        open.push_back(brackets.size());
        brackets.push_back({token.text});
      } else if (token.closes() && !open.empty()) {
        brackets[open.back()].isClosed = true;
        open.pop_back();
      }
    }
    openAtEnd.push_back(open.empty() ? 0 : open.back());
  }

  std::vector<std::string> innermost;
  innermost.reserve(lines.size());
  for (const std::size_t k : openAtEnd) innermost.push_back(brackets[k].isClosed ? brackets[k].text : "");
  return innermost;
}

bool saysSomething(const TokenLine& line) {
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (line[k].isRelation() || line[k].isAmong({"→", "∈"})) return true;
    // Elsewhere than behind a name, `free` is a variable.
    const bool followsValue = k > 0 && (line[k - 1].isName() || line[k - 1].closes());
    const std::optional<Phrase> phrase = followsValue ? phraseAt(std::span(line).subspan(k)) : std::nullopt;
    if ((phrase && phrase->restricts()) || (followsValue && line[k].isWord("in"))) return true;
  }
  return false;
}

bool endsOpen(const TokenLine& line) {
  const Token& last = line.back();
  // The + of ℝ₊ is no operator.
  const bool isOfSet = last.isSign() && !last.isApart() &&
                       std::any_of(line.begin(), line.end(),
                                   [](const Token& token) { return token.is("∈") || token.isWord("in"); });
  return !isOfSet && (last.isOperator() || last.isRelation() || last.isAmong({"(", "→"}));
}

bool beginsWithRelation(const TokenLine& line) {
  return line[0].isRelation() || line[0].is("→");
}

bool beginsAnew(const TokenLine& line) {
  return isDirective(line) || headingLength(line) > 0 ||
         (isSenseWord(line[0]) && line.size() > 1 && !line[1].is("("));
}

bool holdsHeading(const TokenLine& line) {
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (headingLength(std::span(line).subspan(k)) > 0) return true;
  }
  return false;
}

/// Whether the objective's formula is still to come, or has broken off after a sign.
bool isOpenObjective(const TokenLine& line) {
  const Token& last = line.back();
  if (last.isAmong({":", "="}) || last.isSign()) return true;

  TokenCursor tokens(TokenLine(line.begin(), line.begin() + std::min<std::ptrdiff_t>(std::ssize(line), 100)));
  tokens.skip(phraseAt(tokens).value_or(Phrase{.length = 1}).length);
  if (tokens.takeIf("_")) tokens.skip(tokens.behind(0));
  return tokens.position() == line.size();
}

class LineJoiner {
 public:
  LineJoiner(std::vector<TokenLine> lines, Account& account) : lines_(std::move(lines)), account_(account) {
    for (const TokenLine& line : lines_) {
      for (const Token& token : line) {
        if (token.isName()) ++uses_[token.text];
      }
    }
  }

  std::vector<TokenLine> run() {
    std::vector<TokenLine> statements;
    while (next_ < lines_.size()) {
      TokenLine& statement = statements.emplace_back(std::move(lines_[next_++]));
      if (isSenseWord(statement[0])) finishObjective(statement);
      if (!isDirective(statement)) finishConstraint(statement);
    }
    return statements;
  }

 private:
  /// Whether the formula that begins in this line goes on to a relation.
  [[nodiscard]] bool leadsToRelation(std::size_t line) const {
    for (; line < lines_.size() && !beginsAnew(lines_[line]); ++line) {
      if (saysSomething(lines_[line])) return !holdsHeading(lines_[line]);
      if (!endsOpen(lines_[line])) return line + 1 < lines_.size() && beginsWithRelation(lines_[line + 1]);
    }
    return false;
  }

  /// A long objective may be broken after its keyword, and before or after a sign.
  void finishObjective(TokenLine& objective) {
    for (; next_ < lines_.size(); ++next_) {
      TokenLine& line = lines_[next_];
      const bool goesOn = isOpenObjective(objective)
                              ? headingLength(line) == 0
                              : line[0].isSign() && !saysSomething(line) && !leadsToRelation(next_);
      if (!goesOn) return;
      if (saysSomething(line) && objective.back().isSign()) account_.markNotLiteral();
      append(objective, line);
    }
  }

  /// A heading in words must not become a row's first term.
  [[nodiscard]] bool isFormulaStart(const TokenLine& statement) const {
    const std::size_t heading = headingLength(statement);
    if ((heading == 0 && isSenseWord(statement[0])) || statement.back().is(":")) return false;
    return std::any_of(
        statement.begin() + static_cast<std::ptrdiff_t>(heading), statement.end(),
        [this](const Token& token) { return isVariableName(token) && uses_.at(token.text) > 1; });
  }

  /// How many of the next lines, each of which begins with a sign, end the right side before them.
  [[nodiscard]] std::size_t linesOfRightSide() const {
    std::size_t end = next_;
    for (; end < lines_.size() && lines_[end][0].isSign(); ++end) {
      const bool endsSide = !saysSomething(lines_[end]) && !leadsToRelation(end);
      if (endsSide && endsOpen(lines_[end])) return end + 1 - next_;
      if (endsSide) continue;
      if (end == next_) return 0;
      throw InputError(
          "does this line end the constraint above it, or begin the next? Break a constraint after a sign",
          lines_[next_][0].place);
    }
    return end - next_;
  }

  void finishConstraint(TokenLine& statement) {
    bool isRelated = saysSomething(statement);
    const bool isBegun = isFormulaStart(statement);
    bool isOpen = endsOpen(statement);
    while (next_ < lines_.size() && !beginsAnew(lines_[next_])) {
      const TokenLine& line = lines_[next_];
      const bool awaitsRelation = isBegun && !isRelated && (line[0].isSign() || statement.back().is(","));
      std::size_t count = isOpen || awaitsRelation || beginsWithRelation(line) ? 1 : 0;
      if (count == 0 && isRelated) count = linesOfRightSide();
      if (count == 0) return;

      for (; count > 0; --count, ++next_) {
        isRelated = isRelated || saysSomething(lines_[next_]);
        isOpen = endsOpen(lines_[next_]);
        append(statement, lines_[next_]);
      }
      account_.markNotLiteral();
    }
  }

  std::vector<TokenLine> lines_;
  Account& account_;
  std::map<std::string, int> uses_;
  std::size_t next_ = 0;
};

}  // namespace

bool joinBracketedLines(std::vector<TokenLine>& lines, Language language) {
  const bool isScript = language != Language::Book;
  const std::vector<std::string> brackets = bracketsAcrossLineEnds(lines);
  std::vector<TokenLine> joined;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const bool isContinued = k > 0 && joined.back().size() > 1 && joined.back().back().is("…") &&
                             (isScript || brackets[k - 1] == "[");
    if (!isContinued && (k == 0 || brackets[k - 1].empty())) {
      joined.push_back(std::move(lines[k]));
      continue;
    }

    TokenLine& statement = joined.back();
    const Token last = statement.back();
    const bool endsEntry = last.kind != TokenKind::Symbol || last.closes() || last.is("'");
    if (isContinued) {
      statement.pop_back();
    } else if (language != Language::Python && brackets[k - 1] == "[" && endsEntry) {
      statement.push_back(symbolToken(";", last.place));
    }
    append(statement, lines[k]);
  }

  const bool isAnyJoined = joined.size() < lines.size();
  lines = std::move(joined);
  return isAnyJoined;
}

std::vector<TokenLine> joinWrappedLines(std::vector<TokenLine> lines, Account& account) {
  return LineJoiner(std::move(lines), account).run();
}

}  // namespace dikin
