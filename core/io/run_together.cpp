#include "core/io/run_together.h"

#include <algorithm>
#include <span>

#include "core/syntax/expression_parser.h"

namespace dikin {
namespace {

using TokenRun = std::span<const Token>;

bool partsFormulas(const Token& token) {
  return token.isRelation() || token.is(",") || token.is(";") || token.is(":") ||
         token.kind == TokenKind::End || token.isOneOf({"s.t.", "st", "to", "that"});
}

bool sharesVariable(TokenRun left, TokenRun right) {
  return std::ranges::any_of(right, [&](const Token& token) {
    return isVariableName(token) && std::ranges::find(left, token.text, &Token::text) != left.end();
  });
}

/// As in 10 000, which is an error of its own.
bool isDigitGroup(const Token& token, const Token& next) {
  return token.isNumber() && token.place.length == 3 && (token.text[0] == '0' || areApart(token, next));
}

/// Whether a new constraint begins after the right-hand side at `side`, which ends the formula `left`.
bool beginsAnother(const Statement& tokens, TokenRun left, const Token& relation, std::size_t side) {
  const Token& number = tokens[side];
  const Token& next = tokens[side + 1];
  const auto from = tokens.begin() + static_cast<std::ptrdiff_t>(side) + 1;
  const auto end = std::find_if(from, tokens.end(), partsFormulas);
  if (end == from || !areApart(number, next) || (!end->isRelation() && !(end->is(":") && end == from + 1)))
    return false;
  const bool isShared = sharesVariable(left, {from, end});
  const bool isWide = next.place.column > number.place.column + number.place.length + 1;
  if (next.is("-")) {
    const bool isUnary = !areApart(next, tokens[side + 2]);
    const bool repeatsAll =
        std::ranges::count_if(left, isVariableName) > 1 && std::ranges::all_of(left, [&](const Token& token) {
          return !isVariableName(token) || sharesVariable({&token, 1}, {from, end});
        });
    if (isUnary && isWide) return true;
    if (!isUnary && !repeatsAll) return false;
  } else {
    if ((next.kind == TokenKind::Symbol && !next.is("(")) || isDigitGroup(next, tokens[side + 2]))
      return false;
    const bool turnsRound =
        relation.text[0] != '=' && end->text[0] != '=' && relation.text[0] != end->text[0];
    if (number.value == 0 || next.isNumber() || isShared || isWide || turnsRound) return true;
  }
  throw InputError("does a second constraint begin here? Put a comma before it, or " +
                       std::string(next.is("-") ? "brackets round a chain's middle" : "* for a product"),
                   next.place);
}

}  // namespace

void partRunTogether(Statement& statement, ProblemBuilder& builder) {
  std::size_t start = 0;
  for (std::size_t k = 0; k + 3 < statement.size(); ++k) {
    if (!partsFormulas(statement[k])) continue;
    const TokenRun left = TokenRun(statement).subspan(start, k - start);
    const bool isObjective = start == 0 && senseOf(statement[0]);
    start = k + 1;
    const std::size_t side = k + (statement[k + 1].isSign() ? 2 : 1);
    if (isObjective || !statement[k].isRelation() || !statement[side].isNumber() ||
        std::ranges::none_of(left, isVariableName) || !beginsAnother(statement, left, statement[k], side))
      continue;
    const SourcePlace place = statement[side].place;
    statement.insert(statement.begin() + static_cast<std::ptrdiff_t>(side) + 1,
                     {TokenKind::Symbol, ",", 0, place});
    builder.noteReading("Line " + std::to_string(place.line) +
                        " was read as separate constraints. A comma between them makes that plain.");
  }
}

}  // namespace dikin
