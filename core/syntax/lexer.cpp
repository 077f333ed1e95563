#include "core/syntax/lexer.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

constexpr std::u32string_view kSuperscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
constexpr std::u32string_view kTransposes = U"'’′ᵀ⊤";
constexpr std::u32string_view kFractions = U"½⅓⅔¼¾";
constexpr std::array kFractionValues = {1.0 / 2, 1.0 / 3, 2.0 / 3, 1.0 / 4, 3.0 / 4};

struct Spelling {
  std::u32string_view written;
  std::string_view meant;
  TokenKind kind = TokenKind::Symbol;
};

// In each table, a spelling stands before any shorter one that begins it.
constexpr auto kRelationSpellings = std::to_array<Spelling>(
    {{U"<=", "<="}, {U"=<", "<="}, {U"≤", "<="}, {U">=", ">="}, {U"=>", ">="}, {U"≥", ">="}, {U"==", "="}});

// clang-format off
constexpr auto kBookSpellings = std::to_array<Spelling>({
    {U"-->", "→"}, {U"->", "→"}, {U"→", "→"}, {U"⟶", "→"}, {U"⇒", "→"}, {U"**", "^"}, {U"||", "‖"}, {U"‖", "‖"},
    {U"∥", "‖"}, {U"⪯", "⪯"}, {U"≼", "⪯"}, {U"≺", "⪯"}, {U"⪰", "⪰"}, {U"≽", "⪰"}, {U"≻", "⪰"}, {U"∈", "∈"},
    {U"∊", "∈"}, {U"₊", "+"}, {U"⁺", "+"}, {U"∀", "∀"}, {U"∑", "∑"}, {U"⟨", "⟨"}, {U"⟩", "⟩"}, {U"{", "{"},
    {U"}", "}"}, {U":=", "="}, {U". . .", "…"}, {U"…", "…"}, {U"⋯", "…"}, {U"⋮", "…"},
    {U"√", "sqrt", TokenKind::Name}, {U"∞", "inf", TokenKind::Name}});
constexpr auto kMatlabSpellings = std::to_array<Spelling>({
    {U"==", "=="}, {U".*", ".*"}, {U"./", "./"}, {U".^", ".^"}, {U".'", "'"}, {U"{", "{"}, {U"}", "}"}, {U"~", "~"}});
constexpr auto kPythonSpellings = std::to_array<Spelling>({
    {U"==", "=="}, {U"**", "^"}, {U"//", "//"}, {U"%", "%"}, {U"@", "@"}, {U"{", "{"}, {U"}", "}"}, {U"\\", "…"},
    {U"^", "in Python, ^ is no power; write ** for that", TokenKind::Invalid}});
// clang-format on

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
  const bool isSymbol = c >= 0x2000 && c <= 0x2BFF;
  const bool isLetterLike = (c >= 0x2100 && c <= 0x214F) || (c >= 0x2090 && c <= 0x209C);
  const bool isUnassigned = c == 0xFFFD || (c >= 0xE000 && c <= 0xF8FF) || (c >= 0x3000 && c <= 0x3004);
  return (!isSymbol || isLetterLike) && !isUnassigned && c != U'ᵀ';
}

class Lexer {
 public:
  Lexer(std::u32string_view line, int lineNumber, Dialect dialect)
      : raw_(line), line_(lineNumber), dialect_(dialect) {}

  LexedLine run() {
    while (at_ < raw_.size() && !startsComment(peek())) {
      start_ = at_;
      next();
    }
    if (at_ == raw_.size()) return {std::move(tokens_)};
    return {std::move(tokens_), utf8Of(raw_.substr(at_ + 1))};
  }

 private:
  [[nodiscard]] bool isScript() const { return dialect_ == Dialect::Matlab || dialect_ == Dialect::Python; }
  [[nodiscard]] bool isBook() const { return dialect_ == Dialect::Dikin || dialect_ == Dialect::Latex; }

  [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
    return at_ + ahead < raw_.size() ? plainCharacter(raw_[at_ + ahead]) : U' ';
  }

  [[nodiscard]] bool startsComment(char32_t c) const {
    if (dialect_ == Dialect::Lp) return c == '\\';
    if (dialect_ == Dialect::Latex || dialect_ == Dialect::LpSolve) return false;
    return (c == '#' || (c == '%' && dialect_ == Dialect::Matlab));
  }

  void emit(TokenKind kind, std::string text, double value = 0) {
    const SourcePlace place{line_, static_cast<int>(start_) + 1, static_cast<int>(at_ - start_)};
    tokens_.push_back({kind, std::move(text), value, place, std::exchange(gap_, Gap::None)});
  }

  void next() {
    const char32_t c = peek();
    if (c == ' ' || c == 0) {
      if (c == ' ') gap_ = gap_ == Gap::None && raw_[at_] != '\t' ? Gap::Space : Gap::Spaces;
      ++at_;
    } else if (isDigit(c) || (c == '.' && isDigit(peek(1)) && !endsAbbreviation())) {
      number();
    } else if (startsName(c)) {
      name();
    } else if (c == '"' || (c == '\'' && startsString())) {
      quoted(c);
    } else if (among(c, kSuperscripts) || c == U'ⁿ') {
      superscript();
    } else {
      symbol();
    }
  }

  /// The second full stop of s.t.2x + y ≤ 4 is no decimal point.
  [[nodiscard]] bool endsAbbreviation() const {
    return isBook() && gap_ == Gap::None && tokens_.size() > 1 && tokens_.back().kind == TokenKind::Name &&
           !tokens_.back().isApart() && tokens_.end()[-2].is(".");
  }

  std::string digits() {
    std::string text;
    for (; isDigit(peek()); ++at_) text += static_cast<char>(peek());
    return text;
  }

  void number() {
    std::string text = digits();

    // A full stop that ends a sentence is no decimal point, but reading it as one does no harm.
    const bool beginsOperator = peek(1) == '.' || (dialect_ == Dialect::Matlab && among(peek(1), U"*/^"));
    if (peek() == '.' && !beginsOperator) {
      ++at_;
      text += "." + digits();
      if (peek() == '.' && isDigit(peek(1))) return refuseSeparators();
    }

    const std::size_t signs = among(peek(1), U"+-") ? 1 : 0;
    if (among(peek(), U"eE") && isDigit(peek(1 + signs))) {
      text += peek(1) == '-' ? "e-" : "e";
      at_ += 1 + signs;
      text += digits();
    }
    emitNumber(text);
  }

  void emitNumber(const std::string& text) {
    const std::optional<double> value = parseNumber(text);
    if (!value) return emit(TokenKind::Invalid, "the number " + text + " is out of range");
    emit(TokenKind::Number, text, *value);
  }

  void refuseSeparators() {
    while (isDigit(peek()) || (among(peek(), U",.") && isDigit(peek(1)))) ++at_;
    emit(TokenKind::Invalid,
         "'" + utf8Of(raw_.substr(start_, at_ - start_)) + "' is no number: leave out thousands separators");
  }

  [[nodiscard]] bool startsName(char32_t c) const {
    if (dialect_ == Dialect::Lp) return isLetter(c) || among(c, U"!\"#$%&()?@`'{}|~");
    return isLetter(c) && !(dialect_ == Dialect::Latex && c == '_');
  }

  [[nodiscard]] bool continuesName(char32_t c) const {
    if (dialect_ == Dialect::Latex) return isDigit(c) || (startsName(c) && !isDigit(raw_[at_ - 1]));
    if (dialect_ == Dialect::Lp && among(c, U",.;/")) return true;
    if (dialect_ == Dialect::LpSolve && among(c, U"[]{}/.&#$%~'@^")) return true;
    return startsName(c) || isDigit(c) || c == 0 || (c == '\'' && dialect_ == Dialect::Dikin);
  }

  /// The length of the [1] or [1,2] that stands here, or 0. In LP files an index can be a word as well.
  [[nodiscard]] std::size_t indexLength() const {
    if (peek() != '[' || (dialect_ != Dialect::Dikin && dialect_ != Dialect::Lp)) return 0;
    const auto isOfIndex = [this](char32_t c) {
      return dialect_ == Dialect::Lp ? continuesName(c) || c == '-' : isDigit(c) || c == ',';
    };
    std::size_t length = 1;
    while (isOfIndex(peek(length))) ++length;
    return peek(length) == ']' && length > 1 ? length + 1 : 0;
  }

  void name() {
    std::u32string text(1, peek());
    ++at_;
    while (at_ < raw_.size()) {
      const std::size_t length = continuesName(peek()) ? 1 : indexLength();
      if (length == 0) break;
      for (const std::size_t end = at_ + length; at_ < end; ++at_) {
        if (peek() != 0) text += peek();
      }
    }
    emit(TokenKind::Name, utf8Of(text));
  }

  /// In MATLAB, a ' that touches a value transposes it.
  [[nodiscard]] bool startsString() const {
    if (dialect_ != Dialect::Matlab) return dialect_ == Dialect::Python;
    if (tokens_.empty() || gap_ != Gap::None) return true;
    return tokens_.back().kind == TokenKind::Symbol && !tokens_.back().closes() && !tokens_.back().is("'");
  }

  void quoted(char32_t quote) {
    std::u32string text;
    const bool isTypographic = raw_[at_] != quote;
    for (++at_; at_ < raw_.size(); ++at_) {
      if (dialect_ == Dialect::Python && raw_[at_] == '\\' && at_ + 1 < raw_.size()) {
        ++at_;
      } else if ((isTypographic ? peek() : raw_[at_]) == quote) {
        // A doubled quote stands for one.
        if (++at_ == raw_.size() || raw_[at_] != quote) return emitQuoted(text);
      }
      text += raw_[at_];
    }
    emit(TokenKind::Invalid, "this name's closing quote is missing");
  }

  void emitQuoted(const std::u32string& text) {
    if (text.empty() && !isScript()) return emit(TokenKind::Invalid, "a name cannot be empty");
    emit(TokenKind::QuotedName, utf8Of(text));
  }

  void superscript() {
    emit(TokenKind::Symbol, "^");
    if (peek() == U'ⁿ') {
      ++at_;
      return emit(TokenKind::Name, "n");
    }

    std::string text;
    for (; among(peek(), kSuperscripts); ++at_) text += "0123456789-"[kSuperscripts.find(peek())];
    if (!parseNumber(text)) return emit(TokenKind::Invalid, "this exponent is no number");
    emitNumber(text);
    tokens_.back().isImplied = true;
  }

  bool takeSpelling(std::span<const Spelling> spellings) {
    for (const Spelling& spelling : spellings) {
      std::size_t length = 0;
      while (length < spelling.written.size() && peek(length) == spelling.written[length]) ++length;
      if (length < spelling.written.size()) continue;
      at_ += length;
      emit(spelling.kind, std::string(spelling.meant));
      return true;
    }
    return false;
  }

  bool takeDots() {
    if (peek() != '.' || peek(1) != '.') return false;
    while (peek() == '.') ++at_;
    emit(TokenKind::Symbol, "…");
    return true;
  }

  void symbol() {
    if (dialect_ == Dialect::Matlab && takeSpelling(kMatlabSpellings)) return;
    if (dialect_ == Dialect::Python && takeSpelling(kPythonSpellings)) return;
    if (isBook() && takeSpelling(kBookSpellings)) return;
    if (takeSpelling(kRelationSpellings) || (dialect_ != Dialect::Lp && takeDots())) return;

    const char32_t c = peek();
    const bool isBullet = raw_[at_++] == U'•' && isBook();
    if (isBullet) return emit(TokenKind::Symbol, "•");
    if (among(c, kTransposes)) return emit(TokenKind::Symbol, "'");
    if (among(c, U"+-*/^()[],.;:<>=|")) return emit(TokenKind::Symbol, utf8Of({&c, 1}));
    if (among(c, kFractions))
      return emit(TokenKind::Number, utf8Of({&c, 1}), kFractionValues[kFractions.find(c)]);
    if (c >= U'①' && c <= U'⑳') return emit(TokenKind::Words, utf8Of({&c, 1}));
    // Some countries write max! for the objective.
    if (c == '!' && !tokens_.empty() && tokens_.back().isOneOf({"min", "max"})) return;
    emit(TokenKind::Invalid, whyNotRead(c));
  }

  [[nodiscard]] std::string whyNotRead(char32_t c) const {
    if (c < ' ' || c == 0x7F) return "this control character has no meaning in a problem";
    if (c == U'≠' || (c == '!' && peek() == '=')) return "≠ cannot be used; a constraint has <=, >= or =";
    std::string cause = "'" + utf8Of({&c, 1}) + "' has no meaning in a problem";
    if (dialect_ != Dialect::Dikin) return cause;
    return cause + "; a remark begins with #, and a name with it stands in double quotes";
  }

  std::u32string_view raw_;
  int line_;
  Dialect dialect_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  Gap gap_ = Gap::None;
  TokenLine tokens_;
};

}  // namespace

LexedLine tokenize(std::u32string_view line, int lineNumber, Dialect dialect) {
  return Lexer(line, lineNumber, dialect).run();
}

LexedLine tokenize(std::string_view line, int lineNumber, Dialect dialect) {
  LexedLine lexed = tokenize(codePoints(line), lineNumber, dialect);
  // The end of the line before it is a space too.
  if (!lexed.tokens.empty()) lexed.tokens[0].gap = Gap::Space;
  return lexed;
}

Token decimalNumberOf(const Token& whole, const Token& fraction) {
  Token number = whole;
  number.place = placeFromTo(whole.place, fraction.place);
  number.text = whole.text + "." + fraction.text;

  const std::string written = "'" + whole.text + "," + fraction.text + "'";
  const std::optional<double> value = parseNumber(number.text);
  const bool mayMarkThousands =
      fraction.isDigits() && fraction.text.size() == 3 && whole.text.size() <= 3 && whole.text[0] != '0';
  if (value && !mayMarkThousands) {
    number.value = *value;
    return number;
  }

  number.kind = TokenKind::Invalid;
  number.text =
      value ? written + " is ambiguous: write " + whole.text + fraction.text + " or " + number.text
            : written +
                  " is no number: leave out thousands separators, and put a space after a comma in a list";
  return number;
}

}  // namespace dikin
