#include "core/pasted/shorthand.h"

#include <algorithm>

#include "core/pasted/constants.h"
#include "core/pasted/dots.h"
#include "core/pasted/membership.h"
#include "core/pasted/pasted_text.h"
#include "core/pasted/wrapped_lines.h"
#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

bool areAllVariables(const Token& first, const Token& second) {
  return first.isWord("all") && second.isOneOf({"variables", "vars"});
}

/// `3x + 5y → max` becomes `max 3x + 5y`.
bool putSenseFirst(Statement& statement) {
  const auto arrow = std::ranges::find_if(statement, [](const Token& token) { return token.is("→"); });
  if (arrow == statement.end()) return false;
  if (!senseOf(arrow[1])) throw InputError("after an arrow comes min or max", arrow->place);
  const auto sense = statement.erase(arrow);
  std::rotate(statement.begin(), sense, sense + 1);
  return true;
}

/// The g(x) of `g(x) = x - 1 <= 0` only names the constraint.
bool dropFunctionName(Statement& statement) {
  const auto first =
      statement.begin() + static_cast<std::ptrdiff_t>(constraintHeadingLength(statement[0], statement[1]));
  if (!isVariableName(*first) || !first[1].is("(") || areApart(*first, first[1])) return false;
  const auto close = std::find_if(first + 2, statement.end(),
                                  [](const Token& token) { return !token.isName() && !token.is(","); });
  if (!close->is(")") || !close[1].is("=")) return false;
  if (std::ranges::none_of(close + 2, statement.end(), &Token::isRelation))
    throw InputError("a function cannot be defined; write its formula where " + first->text + " is used",
                     first->place);
  statement.erase(first, close + 2);
  return true;
}

}  // namespace

std::vector<Statement> withoutShorthand(std::vector<Statement> lines, ProblemBuilder& builder) {
  bool isChanged = expandDots(lines, builder);
  for (Statement& line : lines) isChanged = spellOutMembership(line) || isChanged;
  std::vector<Statement> statements = joinWrappedLines(std::move(lines), builder);
  for (Statement& statement : statements) isChanged = putSenseFirst(statement) || isChanged;
  for (Statement& statement : statements) isChanged = dropFunctionName(statement) || isChanged;
  if (const auto count = std::ranges::count_if(statements, speaksOfAllVariables); count > 0)
    requireFewEnough(count, statements.back()[0].place);
  resolveConstants(statements, builder);
  if (isChanged) builder.problem().isLiteral = false;
  return statements;
}

bool speaksOfAllVariables(const Statement& statement) {
  return std::ranges::adjacent_find(statement, areAllVariables) != statement.end();
}

Statement withAllVariables(Statement statement, ProblemBuilder& builder) {
  const auto all = std::ranges::adjacent_find(statement, areAllVariables);
  if (all == statement.end()) return statement;
  Statement spelt(statement.begin(), all);
  for (const Range& variable : builder.problem().variables) {
    if (&variable != builder.problem().variables.data()) spelt.push_back(symbolToken(",", all->place));
    spelt.push_back({TokenKind::QuotedName, variable.name, 0, all->place});
  }
  spelt.insert(spelt.end(), all + 2, statement.end());
  builder.problem().isLiteral = false;
  return spelt;
}

}  // namespace dikin
