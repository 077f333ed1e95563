#include "core/syntax/run_together.h"

#include <algorithm>

#include "core/syntax/vocabulary.h"

namespace dikin {
namespace {

bool mentions(std::span<const Token> formula, const Token& name) {
  return std::any_of(formula.begin(), formula.end(),
                     [&](const Token& token) { return token.text == name.text; });
}

/// As in 10 000, which is an error of its own.
bool isDigitGroup(const Token& token, const Token& next) {
  return token.isDigits() && token.text.size() == 3 && (token.text[0] == '0' || next.isApart());
}

/// Whether a minus sign begins a formula of its own. Nothing if that cannot be told.
std::optional<bool> minusBeginsAnother(const TokenCursor& tokens, std::span<const Token> left,
                                       std::span<const Token> following) {
  const bool isUnary = !tokens.peek(1).isApart();
  if (isUnary) return tokens.peek().gap >= Gap::Spaces ? std::optional(true) : std::nullopt;

  const bool repeatsAll = std::count_if(left.begin(), left.end(), isVariableName) > 1 &&
                          std::all_of(left.begin(), left.end(), [&](const Token& token) {
                            return !isVariableName(token) || mentions(following, token);
                          });
  return repeatsAll ? std::nullopt : std::optional(false);
}

}  // namespace

bool beginsAnotherConstraint(const TokenCursor& tokens, std::span<const Token> left, const Token& relation) {
  const Token& next = tokens.peek();
  if (!next.isApart() || std::none_of(left.begin(), left.end(), isVariableName)) return false;

  std::size_t length = 0;
  while (!tokens.peek(length).isRelation() && !tokens.peek(length).isAmong({",", ";", ":"}) &&
         !tokens.peek(length).isEnd() && headingLength(tokens, length) == 0)
    length = tokens.behind(length);
  const Token& end = tokens.peek(length);
  if (length == 0 || (!end.isRelation() && !(end.is(":") && length == 1))) return false;
  const TokenLine following = tokens.slice(0, length);

  if (next.is("-")) {
    if (const std::optional<bool> begins = minusBeginsAnother(tokens, left, following)) return *begins;
    throw InputError(
        "does a second constraint begin here? Put a comma before it, or brackets round a chain's middle",
        next.place);
  }

  if ((next.kind == TokenKind::Symbol && !next.is("(")) || isDigitGroup(next, tokens.peek(1))) return false;
  // A word between two constraints is no factor of the second.
  if (next.isWord("or")) return false;
  if (length > 1 && isVariableName(next) && following[1].kind != TokenKind::Symbol &&
      following[1].isApart()) {
    throw InputError("what does " + next.description() +
                         " mean here? Put a comma between two constraints, and # before a remark",
                     next.place);
  }

  const bool sharesVariable = std::any_of(following.begin(), following.end(), [&](const Token& token) {
    return isVariableName(token) && mentions(left, token);
  });
  const bool turnsRound = relation.isInequality() && end.isInequality() && relation.text[0] != end.text[0];
  if (tokens.previous().value == 0 || next.isNumber() || sharesVariable || next.gap >= Gap::Spaces ||
      turnsRound)
    return true;
  throw InputError("does a second constraint begin here? Put a comma before it, or * for a product",
                   next.place);
}

}  // namespace dikin
