#pragma once

#include <optional>
#include <span>

#include "core/syntax/token.h"

// The words that have a meaning in a problem.
namespace dikin {

enum class Meaning {
  Minimize,
  Maximize,
  SubjectTo,
  And,  ///< Also "where" and "with".
  ForAll,
  Free,
  Nonnegative,
  Nonpositive,
  Semidefinite,
  Integer,
  AllVariables,
  Is,
};

struct Phrase {
  Meaning meaning = Meaning::And;
  std::size_t length = 0;  ///< In tokens.

  [[nodiscard]] bool isSense() const { return meaning == Meaning::Minimize || meaning == Meaning::Maximize; }
  /// Whether it says in which set a variable lies.
  [[nodiscard]] bool restricts() const { return meaning >= Meaning::Free && meaning <= Meaning::Integer; }
};

/// The longest phrase, in any language, with which these tokens begin. Most words are legal names of
/// variables too, so the caller judges by the place whether the phrase is meant.
std::optional<Phrase> phraseAt(std::span<const Token> tokens);
std::optional<Phrase> phraseAt(const TokenCursor& tokens, std::size_t ahead = 0);

/// The number of tokens, if they begin with a phrase of this meaning, and otherwise 0.
template <typename... Place>
std::size_t lengthOf(Meaning meaning, const Place&... place) {
  const std::optional<Phrase> phrase = phraseAt(place...);
  return phrase && phrase->meaning == meaning ? phrase->length : 0;
}

/// The same for "subject to", where that cannot be a variable or a constraint's name.
std::size_t headingLength(std::span<const Token> tokens);
std::size_t headingLength(const TokenCursor& tokens, std::size_t ahead = 0);

/// Whether the token is "min", "maximize" or the like, in any language.
bool isSenseWord(const Token& token);

/// The same for "solution" or "answer".
bool isAnswerWord(const Token& token);

/// Whether the word means something in a formula or a line, so that a name spelt so needs quotes.
bool isReservedWord(std::string_view word);

/// An unquoted word of the language is none.
inline bool isVariableName(const Token& token) {
  return token.isName() && (token.kind == TokenKind::QuotedName || !isReservedWord(token.text));
}

/// Whether the line is a `start`, `options` or other such line, and so no formula.
bool isDirective(std::span<const Token> line);

/// The text after the word `title`, which is not made of tokens.
std::optional<std::string> titleIn(std::string_view line);
/// Whether a line as it was typed is a title or a directive. Those mean the same beside any notation.
bool isDirectiveText(std::string_view line);

/// The line without its comment, and with the insides of its quoted names blanked. A title has no code.
std::string codeOf(std::string_view line);

}  // namespace dikin
