#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// Reads as much as forms one expression. Variables are registered with `builder`.
Expression parseExpression(TokenCursor& tokens, ProblemBuilder& builder);

/// An expression without variables, such as 1/3.
double parseConstant(TokenCursor& tokens);

/// Whether the word means something in an expression or a line, so that a name spelt so needs quotes.
bool isReservedWord(std::string_view word);

/// What `min`, `maximise` and the like ask for.
std::optional<Sense> senseOf(const Token& token);

/// Whether the statement is a `start`, `options` or other such line, and so no formula.
bool isKeywordLine(const Statement& statement);

/// An unquoted word of the language is none.
inline bool isVariableName(const Token& token) {
  return token.isName() && (token.kind == TokenKind::QuotedName || !isReservedWord(token.text));
}

/// Whether the next tokens are `subject to`, `s.t.` or the like; if so, how many they are.
std::size_t constraintHeadingLength(const Token& first, const Token& second);
inline std::size_t constraintHeadingLength(const TokenCursor& tokens) {
  return constraintHeadingLength(tokens.peek(), tokens.peek(1));
}

}  // namespace dikin
