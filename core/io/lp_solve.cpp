#include "core/io/lp_solve.h"

#include <algorithm>
#include <map>

#include "core/model/number_text.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

std::vector<Statement> cutAtSemicolons(const std::vector<Statement>& lines, bool isFile) {
  std::vector<Statement> statements;
  bool isOpen = false;
  for (const Statement& line : lines) {
    for (std::size_t k = 0; k + 1 < line.size(); ++k) {
      if (!line[k].is(";")) {
        if (!isOpen) statements.push_back({line.back()});
        joinStatements(statements.back(), {line[k], line.back()});
      }
      isOpen = !line[k].is(";");
    }
    isOpen = isOpen && (isFile || (!isKeywordLine(statements.back()) && isUnfinished(statements.back())));
  }
  return statements;
}

/// There `3 x 2 y` is a sum, and `<` is plainly ≤.
Statement withOperators(const Statement& statement) {
  const bool isFormula = !isKeywordLine(statement) &&
                         (statement[1].is(":") || std::ranges::any_of(statement, &Token::isRelation));
  Statement spelt;
  for (Token token : statement) {
    if (isFormula && !spelt.empty() && isVariableName(spelt.back()) &&
        (token.isNumber() || isVariableName(token)))
      spelt.push_back(symbolToken("+", token.place));
    if (token.is("<") || token.is(">")) token.text += "=";
    spelt.push_back(std::move(token));
  }
  return spelt;
}

/// Without a name, `-2 x <= 4` is a bound, and so takes the place of x ≥ 0.
void makeBound(Statement& statement) {
  TokenCursor tokens(statement);
  const auto signedNumber = [&](double missing) {
    const double sign = tokens.peek().isSign() && tokens.take().is("-") ? -1 : 1;
    return sign * (tokens.peek().isNumber() ? tokens.take().value : missing);
  };
  const double factor = signedNumber(1);
  tokens.takeIf("*");
  const Token name = tokens.take();
  const Token relation = tokens.take();
  const double level = signedNumber(kNotANumber) / factor + 0.0;
  if (!isVariableName(name) || !relation.isRelation() || relation.is("=") || !tokens.atEnd() ||
      !std::isfinite(level) || factor == 1)
    return;
  statement = {name,
               symbolToken(relation.is("<=") == (factor > 0) ? "<=" : ">=", relation.place),
               symbolToken(level < 0 ? "-" : "+", relation.place),
               {TokenKind::Number, exactText(std::abs(level)), std::abs(level), tokens.previous().place},
               tokens.peek()};
}

/// `cap: >= 2` gives the row of that name a second side.
void completeRanges(std::vector<Statement>& statements) {
  std::map<std::string, Statement> leftSides;
  for (Statement& statement : statements) {
    if (!statement[1].is(":")) continue;
    const auto relation = std::ranges::find_if(statement, &Token::isRelation);
    if (relation != statement.begin() + 2) {
      const std::ptrdiff_t rest = statement.end() - relation;
      if (rest == 3 || (rest == 4 && relation[1].isSign()))
        leftSides.try_emplace(statement[0].text, statement.begin() + 2, relation);
    } else if (auto row = leftSides.extract(statement[0].text)) {
      row.mapped().insert(row.mapped().end(), relation, statement.end());
      statement = std::move(row.mapped());
    }
  }
}

void completeObjective(Statement& first) {
  const SourcePlace place = first[0].place;
  if (!senseOf(first[0]) && std::ranges::none_of(first, &Token::isRelation))
    first.insert(first.begin(), {TokenKind::Name, "min", 0, place});
  if (senseOf(first[0]) && first.size() == 3 && first[1].is(":"))
    first.insert(first.end() - 1, {TokenKind::Number, "0", 0, place});
}

}  // namespace

bool isUnfinished(const Statement& line) {
  const Token& last = line.end()[-2];
  if (std::ranges::any_of(line, [](const Token& token) { return token.isWord("free"); })) return false;
  return std::ranges::none_of(line, &Token::isRelation) || last.isRelation() || last.isSign();
}

std::vector<Statement> lpSolveStatements(const std::vector<Statement>& lines, bool isFile) {
  std::vector<Statement> statements = cutAtSemicolons(lines, isFile);
  for (Statement& statement : statements) {
    statement = withOperators(statement);
    makeBound(statement);
  }
  completeRanges(statements);
  if (isFile && !statements.empty()) completeObjective(statements[0]);
  return statements;
}

}  // namespace dikin
