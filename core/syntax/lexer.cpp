#include "core/syntax/lexer.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/syntax/nesting.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
constexpr std::u32string_view kTransposes = U"'’′ᵀ⊤";
constexpr std::u32string_view kFractions = U"½⅓⅔¼¾";
constexpr std::array kFractionValues = {1.0 / 2, 1.0 / 3, 2.0 / 3, 1.0 / 4, 3.0 / 4};

bool among(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

bool isDigit(char32_t c) {
  return c >= '0' && c <= '9';
}

/// Beyond ASCII, everything outside the blocks of punctuation and symbols counts as a letter.
bool isLetter(char32_t c) {
  if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  if (c < 0xC0) return among(c, U"ªµº");
  return (c < 0x2000 || c > 0x2BFF || (c >= 0x2100 && c <= 0x214F) || (c >= 0x2090 && c <= 0x209C)) &&
         c != 0xFFFD && (c < 0xE000 || c > 0xF8FF) && (c < 0x3000 || c > 0x3004);
}

class Lexer {
 public:
  Lexer(std::string_view line, int lineNumber, Dialect dialect)
      : raw_(codePoints(line)),
        line_(lineNumber),
        isLp_(dialect == Dialect::Lp),
        isData_(dialect == Dialect::Data),
        matrixEnd_(isData_ ? raw_.size() : 0) {}

  std::vector<Token> run() {
    while (at_ < raw_.size() && peek() != (isLp_ ? U'\\' : U'#')) {
      start_ = at_;
      const char32_t c = peek();
      if (c == ' ' || c == 0) {
        ++at_;
      } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
        number();
      } else if (isNameCharacter(c) && c != '.' && c != ',' && c != ';' && c != '/' && (isLp_ || c != '\'')) {
        name();
      } else if (c == '"') {
        quotedName();
      } else if (among(c, kSuperscripts)) {
        superscript();
      } else {
        symbol();
      }
    }
    start_ = at_ = tokens_.empty() ? 0 : tokens_.back().place.column - 1 + tokens_.back().place.length;
    emit(TokenKind::End, "");
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
    return at_ + ahead < raw_.size() ? plainCharacter(raw_[at_ + ahead]) : U' ';
  }
  [[nodiscard]] SourcePlace place() const {
    return {line_, static_cast<int>(start_) + 1, static_cast<int>(at_ - start_)};
  }
  [[nodiscard]] bool isNameCharacter(char32_t c) const {
    if (isData_ && among(c, kTransposes)) return false;
    return isLetter(c) || isDigit(c) || among(c, isLp_ ? U"!\"#$%&(),.;?@`'{}|~/" : U"'");
  }
  void emit(TokenKind kind, std::string text, double value = 0) {
    tokens_.push_back({kind, std::move(text), value, place()});
  }

  std::string digits() {
    std::string text;
    for (; isDigit(peek()); ++at_) text += static_cast<char>(peek());
    return text;
  }

  void number() {
    const std::string whole = digits();
    std::string text = whole;
    const bool isInMatrix = at_ < matrixEnd_;
    const bool hasComma = !isInMatrix && peek() == ',' && isDigit(peek(1));
    // A full stop that ends a sentence is no decimal point, but reading it as one does no harm.
    if (hasComma || peek() == '.') {
      ++at_;
      const std::string fraction = digits();
      text += "." + fraction;
      if (among(peek(), isInMatrix ? U"." : U",.") && isDigit(peek(1))) refuseSeparators();
      if (hasComma && fraction.size() == 3 && whole.size() <= 3 && whole.front() != '0') {
        throw InputError(
            "'" + whole + "," + fraction + "' is ambiguous: write " + whole + fraction + " or " + text,
            place());
      }
    }
    const std::size_t signs = among(peek(1), U"+-") ? 1 : 0;
    if (among(peek(), U"eE") && isDigit(peek(1 + signs))) {
      text += peek(1) == '-' ? "e-" : "e";
      at_ += 1 + signs;
      text += digits();
    }
    const std::optional<double> value = parseNumber(text);
    if (!value) throw InputError("the number " + text + " is out of range", place());
    emit(TokenKind::Number, text, isLp_ && *value >= 1e20 ? *value : requireUsableNumber(*value, place()));
    tokens_.back().hasDecimalComma = hasComma;
  }

  [[noreturn]] void refuseSeparators() {
    while (isDigit(peek()) || (among(peek(), U",.") && isDigit(peek(1)))) ++at_;
    throw InputError(
        "'" + utf8Of(raw_.substr(start_, at_ - start_)) +
            "' is no number: leave out thousands separators, and put a space after a comma in a list",
        place());
  }

  /// The length of the [1] or [1,2] that stands here, or 0. In LP files an index can be a word as well.
  [[nodiscard]] std::size_t indexLength() const {
    if (peek() != '[') return 0;
    std::size_t length = 1;
    while (isLp_ ? isNameCharacter(peek(length)) || peek(length) == '-'
                 : isDigit(peek(length)) || peek(length) == ',')
      ++length;
    return peek(length) == ']' && length > 1 ? length + 1 : 0;
  }

  void name() {
    std::u32string text;
    while (at_ < raw_.size()) {
      const std::size_t length = isNameCharacter(peek()) || peek() == 0 ? 1 : indexLength();
      if (length == 0) break;
      for (const std::size_t end = at_ + length; at_ < end; ++at_) {
        if (peek() != 0) text += peek();
      }
    }
    // The abbreviation s.t. is one word.
    if (!isLp_ && (text == U"s" || text == U"S") && peek() == '.') {
      const std::size_t gap = peek(1) == ' ' ? 2 : 1;
      if (among(peek(gap), U"tT") && !isLetter(peek(gap + 1))) {
        at_ += gap + (peek(gap + 1) == '.' ? 2 : 1);
        text = U"s.t.";
      }
    }
    emit(TokenKind::Name, utf8Of(text));
  }

  void quotedName() {
    std::u32string text;
    const bool isTypographic = raw_[at_] != '"';
    for (++at_;; ++at_) {
      if (at_ == raw_.size()) throw InputError("this name's closing quote is missing", place());
      if (isTypographic ? peek() == '"' : raw_[at_] == '"') {
        if (raw_[++at_] != '"') break;  // A doubled quote stands for one.
      }
      text += raw_[at_];
    }
    if (text.empty()) throw InputError("a name cannot be empty", place());
    emit(TokenKind::QuotedName, utf8Of(text));
  }

  void superscript() {
    emit(TokenKind::Symbol, "^");
    std::string text;
    for (; among(peek(), kSuperscripts); ++at_) text += "0123456789-"[kSuperscripts.find(peek())];
    const std::optional<double> value = parseNumber(text);
    if (!value) throw InputError("this exponent is no number", place());
    emit(TokenKind::Number, text, requireUsableNumber(*value, place()));
  }

  /// In a matrix, which has a semicolon within its brackets, every comma parts two entries.
  void findMatrixEnd() {
    const std::size_t next = raw_.find_first_of(U"[];", at_);
    if (next != std::u32string::npos && raw_[next] == ';') matrixEnd_ = raw_.find(']', next);
  }

  [[nodiscard]] bool isAfterMembership() const {
    return !tokens_.empty() && (tokens_.back().is("∈") || tokens_.back().isWord("in"));
  }

  /// The only comma in an interval parts its ends.
  void findIntervalEnd() {
    const std::size_t end = std::min(raw_.find_first_of(U"[()]", at_), raw_.size());
    const std::u32string_view inside = std::u32string_view(raw_).substr(at_, end - at_);
    if (std::ranges::count(inside, U',') == 1 && !among(';', inside)) matrixEnd_ = std::max(matrixEnd_, end);
  }

  bool bookSymbol(char32_t c) {
    const std::size_t shaft = c == '-' && peek() == '-' ? 1 : 0;
    const bool isTypedArrow = c == '-' && peek(shaft) == '>';
    at_ += isTypedArrow ? shaft + 1 : 0;
    if (c == '!' && !tokens_.empty() && tokens_.back().isOneOf({"min", "max"})) return true;
    if (isTypedArrow || among(c, U"→⟶⇒")) {
      emit(TokenKind::Symbol, "→");
    } else if (among(c, U"∈∊")) {
      emit(TokenKind::Symbol, "∈");
    } else if (among(c, U"₊⁺")) {
      emit(TokenKind::Symbol, "+");
    } else if (c == U'√') {
      emit(TokenKind::Name, "sqrt");
    } else if (c == U'ⁿ') {
      emit(TokenKind::Symbol, "^");
      emit(TokenKind::Name, "n");
    } else if (isData_ && among(c, kTransposes)) {
      emit(TokenKind::Symbol, "'");
    } else if (isData_ && among(c, U"@{}")) {
      emit(TokenKind::Symbol, utf8Of({&c, 1}));
    } else {
      return false;
    }
    return true;
  }

  [[nodiscard]] std::string whyNotRead(char32_t c) const {
    if (c < ' ' || c == 0x7F) return "this control character has no meaning in a problem";
    if (c == '{' && isAfterMembership())
      return "variables are continuous here; write an interval such as [0, 1] to solve the relaxation";
    if (c == U'≠' || (c == '!' && peek() == '=')) return "≠ cannot be used; a constraint has <=, >= or =";
    if (c == U'∑') return R"(write the sum out, as x1 + ... + x3, or in LaTeX, as \sum_{j=1}^3 x_j)";
    return "'" + utf8Of({&c, 1}) + "' has no meaning in a problem" +
           (isLp_ ? "" : "; a remark begins with #, and a name with it stands in double quotes");
  }

  void symbol() {
    const char32_t c = peek();
    ++at_;
    // Far beyond what the parser takes. Refusing it here spares the rest of the line.
    depth_ += static_cast<int>(among(c, U"([")) - static_cast<int>(among(c, U")]"));
    if (depth_ > 5 * limits::kNesting) refuseNesting(place());
    if (!isLp_ && bookSymbol(c)) return;
    if (among(c, U"[(") && isAfterMembership()) {
      findIntervalEnd();
      return emit(TokenKind::Symbol, utf8Of({&c, 1}));
    }
    if (among(c, U"<>=") && among(peek(), U"<>=") && (c == '=' || peek() == '=')) {
      const char32_t direction = c == '=' ? peek() : c;
      ++at_;
      return emit(TokenKind::Symbol, direction == '=' ? "=" : utf8Of({&direction, 1}) + "=");
    }
    if (c == '*' && peek() == '*') {
      ++at_;
      return emit(TokenKind::Symbol, "^");
    }
    if (among(c, U"≤⪯≼≺")) return emit(TokenKind::Symbol, "<=");
    if (among(c, U"≥⪰≽≻")) return emit(TokenKind::Symbol, ">=");
    if (c == '|' && peek() == '|') ++at_;
    if (among(c, U"‖∥") || at_ > start_ + 1) return emit(TokenKind::Symbol, "‖");
    if (c == '[' && at_ > matrixEnd_) findMatrixEnd();
    if (c == U'…' || c == U'⋯') {
      emit(TokenKind::Symbol, ".");
      return emit(TokenKind::Symbol, ".");
    }
    if (c == U'∞') return emit(TokenKind::Name, "inf");
    if (among(c, kFractions)) {
      return emit(TokenKind::Number, utf8Of({&c, 1}), kFractionValues[kFractions.find(c)]);
    }
    if (among(c, U"+-*/^()[],.;:<>=|")) return emit(TokenKind::Symbol, utf8Of({&c, 1}));
    throw InputError(whyNotRead(c), place());
  }

  std::u32string raw_;
  int line_;
  bool isLp_;
  bool isData_;
  std::size_t matrixEnd_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  int depth_ = 0;
  std::vector<Token> tokens_;
};

}  // namespace

bool Token::isWord(std::string_view lowerCaseWord) const {
  return kind == TokenKind::Name && text.size() == lowerCaseWord.size() && lowerCase(text) == lowerCaseWord;
}

bool Token::isOneOf(std::initializer_list<std::string_view> lowerCaseWords) const {
  return std::ranges::any_of(lowerCaseWords, [this](std::string_view word) { return isWord(word); });
}

std::string Token::description() const {
  return kind == TokenKind::End ? "the end of the line" : "'" + text + "'";
}

std::vector<Token> tokenize(std::string_view line, int lineNumber, Dialect dialect) {
  return Lexer(line, lineNumber, dialect).run();
}

std::pair<std::size_t, bool> TokenCursor::scanBracket(std::size_t ahead, std::string_view symbol) const {
  bool isFound = false;
  for (int depth = 0; peek(ahead).kind != TokenKind::End; ++ahead) {
    const Token& token = peek(ahead);
    depth +=
        static_cast<int>(token.is("(") || token.is("[")) - static_cast<int>(token.is(")") || token.is("]"));
    if (depth == 0) break;
    isFound = isFound || (depth == 1 && token.is(symbol));
  }
  return {ahead, isFound};
}

const Token& TokenCursor::take() {
  const Token& token = peek();
  if (next_ + 1 < tokens_.size()) ++next_;
  return token;
}

bool TokenCursor::takeIf(std::string_view symbol) {
  if (!peek().is(symbol)) return false;
  take();
  return true;
}

bool TokenCursor::takeWord(std::string_view word) {
  if (!peek().isWord(word)) return false;
  take();
  return true;
}

void TokenCursor::expect(std::string_view symbol) {
  if (!takeIf(symbol)) fail("'" + std::string(symbol) + "'");
}

const Token& TokenCursor::expectName(std::string_view what) {
  if (!peek().isName()) fail(what);
  return take();
}

void TokenCursor::fail(std::string_view what) const {
  throw InputError("expected " + std::string(what) + ", found " + peek().description(), peek().place);
}

SourcePlace TokenCursor::placeSince(SourcePlace first) const {
  const SourcePlace last = previous().place;
  if (last.line == first.line)
    first.length = std::max(first.length, last.column + last.length - first.column);
  return first;
}

double requireUsableNumber(double value, SourcePlace place) {
  if (std::isnan(value)) throw InputError("this has no real value", place);
  const double size = std::abs(value);
  if (size == 0 || (size >= limits::kSmallestNumber && size <= limits::kLargestNumber)) return value;
  throw InputError("this number is out of range: its size must be from 1e-50 to 1e50", place);
}

}  // namespace dikin
