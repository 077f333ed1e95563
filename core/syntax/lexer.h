#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"

namespace dikin {

enum class TokenKind { Number, Name, QuotedName, Symbol, End };

struct Token {
  TokenKind kind = TokenKind::End;
  std::string text;  ///< In plain characters: "<=" for ≤, "x1" for x₁.
  double value = 0;
  SourcePlace place;
  bool hasDecimalComma = false;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == TokenKind::Symbol && text == symbol; }
  [[nodiscard]] bool isName() const { return kind == TokenKind::Name || kind == TokenKind::QuotedName; }
  [[nodiscard]] bool isRelation() const { return is("<=") || is(">=") || is("=") || is("<") || is(">"); }

  [[nodiscard]] bool isSign() const { return is("+") || is("-"); }
  [[nodiscard]] bool isNumber() const { return kind == TokenKind::Number; }
  [[nodiscard]] bool isInfinity() const { return isWord("inf") || isWord("infinity"); }

  /// An unquoted name, in any case.
  [[nodiscard]] bool isWord(std::string_view lowerCaseWord) const;

  [[nodiscard]] bool isOneOf(std::initializer_list<std::string_view> lowerCaseWords) const;

  /// For messages: 'x', or "the end of the line".
  [[nodiscard]] std::string description() const;
};

/// Whether a space or a line's end stands between the two.
inline bool areApart(const Token& left, const Token& right) {
  return left.place.line != right.place.line || left.place.column + left.place.length < right.place.column;
}

enum class Dialect {
  Dikin,  ///< # comments, quoted names, decimal commas, superscripts
  Data,   ///< The same beside matrices: every comma parts two entries, and ' transposes
  Lp,     ///< \ comments, names with most punctuation in them
};

/// The tokens of a line, or of several that belong together, and an End token.
using Statement = std::vector<Token>;

inline Token symbolToken(std::string text, SourcePlace place) {
  return {TokenKind::Symbol, std::move(text), 0, place};
}

inline void joinStatements(Statement& statement, const Statement& rest) {
  statement.pop_back();
  statement.insert(statement.end(), rest.begin(), rest.end());
}

/// One line's tokens, and an End token. Throws InputError.
std::vector<Token> tokenize(std::string_view line, int lineNumber, Dialect dialect = Dialect::Dikin);

/// Reads through tokens; at the last one, which must be End, it stays.
class TokenCursor {
 public:
  explicit TokenCursor(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& previous() const { return tokens_[next_ == 0 ? 0 : next_ - 1]; }
  [[nodiscard]] bool atEnd() const { return peek().kind == TokenKind::End; }

  /// Of the bracket that opens so far ahead: how far ahead it closes, and whether `symbol` stands directly in
  /// it.
  [[nodiscard]] std::pair<std::size_t, bool> scanBracket(std::size_t ahead, std::string_view symbol) const;

  const Token& take();
  bool takeIf(std::string_view symbol);
  bool takeWord(std::string_view word);
  void expect(std::string_view symbol);
  const Token& expectName(std::string_view what);

  /// Throws "expected <what>, found <the next token>".
  [[noreturn]] void fail(std::string_view what) const;

  /// From `first` to the last token taken, as far as they are on one line.
  [[nodiscard]] SourcePlace placeSince(SourcePlace first) const;

 private:
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

/// Throws InputError for a number too large or small to compute with.
double requireUsableNumber(double value, SourcePlace place);

}  // namespace dikin
