#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"

// Every front end turns its own notation into these tokens, which keep their places in the user's text.
namespace dikin {

enum class TokenKind : std::uint8_t {
  Number,
  Name,
  QuotedName,  ///< Never a word of the language. In a script, it is a string.
  Symbol,
  Words,    ///< Prose within a formula, as in \text{hours of labour}.
  Invalid,  ///< Its text is the message that a parser gives on reaching it. In a remark it does no harm.
  End,
};

/// The space before a token. Books use it to part constraints, and to set remarks off.
enum class Gap : std::uint8_t {
  None,
  Space,
  Spaces,  ///< Two or more, in plain text.
  Column,  ///< LaTeX's &, or a line's end that LaTeX does not show.
  Quad,    ///< \quad, or the space between two formulas.
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string text;  ///< In plain characters: "<=" for ≤, "x1" for x₁.
  double value = 0;
  SourcePlace place;
  Gap gap = Gap::Space;
  bool isProse = false;    ///< It was written as text, and not as mathematics.
  bool isImplied = false;  ///< It is not there to be seen, as the brackets round a numerator are not.

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == TokenKind::Symbol && text == symbol; }
  [[nodiscard]] bool isAmong(std::initializer_list<std::string_view> symbols) const;
  [[nodiscard]] bool isName() const { return kind == TokenKind::Name || kind == TokenKind::QuotedName; }
  [[nodiscard]] bool isNumber() const { return kind == TokenKind::Number; }
  [[nodiscard]] bool isEnd() const { return kind == TokenKind::End; }
  [[nodiscard]] bool isApart() const { return gap != Gap::None; }
  [[nodiscard]] bool isSign() const { return is("+") || is("-"); }
  [[nodiscard]] bool isInequality() const { return isAmong({"<=", ">=", "<", ">", "⪯", "⪰"}); }
  [[nodiscard]] bool isRelation() const { return is("=") || isInequality(); }
  /// Whether a formula cannot end with it.
  [[nodiscard]] bool isOperator() const { return isAmong({"+", "-", "*", "•", "/", "^"}); }
  [[nodiscard]] bool opens() const { return isAmong({"(", "[", "{", "⟨"}); }
  [[nodiscard]] bool closes() const { return isAmong({")", "]", "}", "⟩"}); }
  [[nodiscard]] bool isDigits() const;
  [[nodiscard]] bool isInfinity() const { return isWord("inf") || isWord("infinity"); }
  /// An unquoted name, in any case.
  [[nodiscard]] bool isWord(std::string_view lowerCaseWord) const;
  [[nodiscard]] bool isOneOf(std::initializer_list<std::string_view> lowerCaseWords) const;
  /// For messages: 'x', or "the end of the line".
  [[nodiscard]] std::string description() const;
};

/// The tokens of a line, or of several that belong together.
using TokenLine = std::vector<Token>;

inline Token symbolToken(std::string text, SourcePlace place, Gap gap = Gap::Space) {
  return {TokenKind::Symbol, std::move(text), 0, place, gap};
}

/// From the start of `first` to the end of `last`, as far as they are on one line.
SourcePlace placeFromTo(SourcePlace first, SourcePlace last);

/// Reads through a line of tokens. Beyond the last one, it finds End tokens.
class TokenCursor {
 public:
  explicit TokenCursor(TokenLine tokens);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& previous() const { return tokens_[next_ == 0 ? 0 : next_ - 1]; }
  [[nodiscard]] bool atEnd() const { return peek().isEnd(); }
  [[nodiscard]] std::size_t position() const { return next_; }

  /// How far ahead the token after the one so far ahead stands. A bracket counts as one, with all that it
  /// holds.
  [[nodiscard]] std::size_t behind(std::size_t ahead) const;
  /// Whether the bracket that opens so far ahead is ever closed.
  [[nodiscard]] bool isClosed(std::size_t ahead = 0) const;
  /// Whether a token directly in the bracket that opens so far ahead passes the test.
  template <typename Test>
  [[nodiscard]] bool bracketHolds(std::size_t ahead, Test test) const {
    if (!peek(ahead).opens()) return false;
    const std::size_t end = behind(ahead);
    for (std::size_t at = ahead + 1; at < end; at = behind(at)) {
      if (test(peek(at))) return true;
    }
    return false;
  }
  /// A copy of the tokens between these distances ahead.
  [[nodiscard]] TokenLine slice(std::size_t from, std::size_t to) const;

  const Token& take();
  void skip(std::size_t count);
  /// Takes the first letter of the next name, and leaves the rest: the T of c^Tx.
  void takeLetter();
  bool takeIf(std::string_view symbol);
  bool takeWord(std::string_view word);
  void expect(std::string_view symbol);
  const Token& expectName(std::string_view what);
  /// Throws "expected <what>, found <the next token>", or what an Invalid token has to say.
  [[noreturn]] void fail(std::string_view what) const;

  [[nodiscard]] SourcePlace placeSince(SourcePlace first) const {
    return placeFromTo(first, previous().place);
  }

 private:
  TokenLine tokens_;
  std::vector<std::size_t>
      closers_;  ///< For each token that opens a bracket, the index of the one that closes it.
  std::size_t next_ = 0;
};

/// Throws InputError for a number too large or small to compute with.
double requireUsableNumber(double value, SourcePlace place);

}  // namespace dikin
