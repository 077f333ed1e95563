#include "core/pasted/wrapped_lines.h"

#include <algorithm>
#include <map>

#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool hasRelation(const Statement& line) {
  // Elsewhere than behind a name, `free` is a variable.
  const auto frees = [](const Token& name, const Token& word) {
    return name.isName() && word.isWord("free");
  };
  return std::ranges::any_of(line, [](const Token& token) { return token.isRelation() || token.is("→"); }) ||
         std::ranges::adjacent_find(line, frees) != line.end();
}

bool endsInOperator(const Statement& line) {
  const Token& last = line.end()[-2];
  return last.isSign() || last.isRelation() || last.is("*") || last.is("/") || last.is("(") || last.is("→");
}

bool beginsWithRelation(const Statement& line) {
  return line[0].isRelation() || line[0].is("→");
}

bool beginsAnew(const Statement& line) {
  return isKeywordLine(line) || constraintHeadingLength(line[0], line[1]) > 0 ||
         (senseOf(line[0]) && line.size() > 2 && !line[1].is("("));
}

class LineJoiner {
 public:
  LineJoiner(std::vector<Statement> lines, ProblemBuilder& builder)
      : lines_(std::move(lines)), builder_(builder) {
    for (const Statement& line : lines_) {
      for (const Token& token : line) {
        if (token.isName()) ++uses_[token.text];
      }
    }
  }

  std::vector<Statement> run() {
    std::vector<Statement> statements;
    while (next_ < lines_.size()) {
      Statement& statement = statements.emplace_back(std::move(lines_[next_++]));
      if (senseOf(statement[0])) finishObjective(statement);
      if (!isKeywordLine(statement)) finishConstraint(statement);
    }
    return statements;
  }

 private:
  /// Whether the formula that begins in this line goes on to a relation.
  [[nodiscard]] bool leadsToRelation(std::size_t line) const {
    for (; line < lines_.size() && !beginsAnew(lines_[line]); ++line) {
      if (hasRelation(lines_[line])) {
        const auto isHeading = [](const Token& a, const Token& b) {
          return constraintHeadingLength(a, b) > 0;
        };
        return std::ranges::adjacent_find(lines_[line], isHeading) == lines_[line].end();
      }
      if (!endsInOperator(lines_[line]))
        return line + 1 < lines_.size() && beginsWithRelation(lines_[line + 1]);
    }
    return false;
  }

  /// A long objective may be broken after its keyword, and before or after a sign.
  void finishObjective(Statement& objective) {
    for (; next_ < lines_.size(); ++next_) {
      const Statement& line = lines_[next_];
      const bool goesOn = isOpenObjective(objective)
                              ? constraintHeadingLength(line[0], line[1]) == 0
                              : line[0].isSign() && !hasRelation(line) && !leadsToRelation(next_);
      if (!goesOn) return;
      const bool isBrokenRow = hasRelation(line) && objective.end()[-2].isSign();
      if (isBrokenRow) builder_.problem().isLiteral = false;
      joinStatements(objective, line);
    }
  }

  /// A heading in words must not become a row's first term.
  [[nodiscard]] bool isFormulaStart(const Statement& statement) const {
    const bool hasHeading = constraintHeadingLength(statement[0], statement[1]) > 0;
    return (hasHeading || !senseOf(statement[0])) && !statement.end()[-2].is(":") &&
           std::ranges::any_of(statement, [this](const Token& token) {
             return isVariableName(token) && !token.isOneOf({"s.t.", "to", "that"}) &&
                    uses_.at(token.text) > 1;
           });
  }

  /// How many of the next lines, each of which begins with a sign, end the right side before them.
  [[nodiscard]] std::size_t linesOfRightSide() const {
    std::size_t end = next_;
    for (; end < lines_.size() && lines_[end][0].isSign(); ++end) {
      const bool endsSide = !hasRelation(lines_[end]) && !leadsToRelation(end);
      if (endsSide && endsInOperator(lines_[end])) return end + 1 - next_;
      if (endsSide) continue;
      if (end == next_) return 0;
      throw InputError(
          "does this line end the constraint above it, or begin the next? Break a constraint after a sign",
          lines_[next_][0].place);
    }
    return end - next_;
  }

  void finishConstraint(Statement& statement) {
    bool isRelated = hasRelation(statement);
    const bool isBegun = isFormulaStart(statement);
    while (next_ < lines_.size() && !beginsAnew(lines_[next_])) {
      const Statement& line = lines_[next_];
      const bool isOpen = endsInOperator(statement) ||
                          (isBegun && !isRelated && (line[0].isSign() || statement.end()[-2].is(",")));
      std::size_t count = isOpen || beginsWithRelation(line) ? 1 : 0;
      if (count == 0 && isRelated) count = linesOfRightSide();
      if (count == 0) return;
      for (; count > 0; --count, ++next_) {
        isRelated = isRelated || hasRelation(lines_[next_]);
        joinStatements(statement, lines_[next_]);
      }
      builder_.problem().isLiteral = false;
    }
  }

  std::vector<Statement> lines_;
  ProblemBuilder& builder_;
  std::map<std::string, int> uses_;
  std::size_t next_ = 0;
};

}  // namespace

bool isOpenObjective(const Statement& line) {
  const Token& last = line.end()[-2];
  return senseOf(line[0]) && (line.size() == 2 || last.is(":") || last.isSign());
}

std::vector<Statement> joinWrappedLines(std::vector<Statement> lines, ProblemBuilder& builder) {
  return LineJoiner(std::move(lines), builder).run();
}

}  // namespace dikin
