#include <algorithm>
#include <array>

#include "core/model/number_text.h"
#include "core/notation/math_symbols.h"
#include "core/pasted/tex_tokens.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

// Each is a list of macros without their backslashes, with a space on either side of each.
constexpr std::string_view kUnseen =
    " displaystyle textstyle limits nolimits nonumber notag hline noindent centering big Big bigg Bigg bigl "
    "bigr Bigl "
    "Bigr biggl biggr Biggl Biggr middle arg bf rm it small large medskip smallskip bigskip ! / $ ";
constexpr std::string_view kUnseenWithArgument =
    " label tag phantom vphantom hphantom color textcolor vspace documentclass usepackage ref eqref cite ";
constexpr std::string_view kFonts =
    " mathbf boldsymbol bm vec pmb underline mathop boxed mathcal mathnormal ";
constexpr std::string_view kTexts =
    " text textrm textbf textup textnormal textsf texttt textit emph mbox hbox mathrm mathsf operatorname "
    "intertext "
    "section subsection paragraph ";
constexpr auto kSynonyms = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"leqslant", "≤"},   {"geqslant", "≥"}, {"leqq", "≤"},        {"geqq", "≥"},
     {"preceq", "≤"},     {"succeq", "≥"},   {"preccurlyeq", "≤"}, {"succcurlyeq", "≥"},
     {"prec", "<"},       {"succ", ">"},     {"lt", "<"},          {"gt", ">"},
     {"cdot", "*"},       {"times", "*"},    {"ast", "*"},         {"div", "/"},
     {"cdots", "…"},      {"dotsc", "…"},    {"dotsb", "…"},       {"vert", "|"},
     {"lvert", "|"},      {"rvert", "|"},    {"Vert", "‖"},        {"lVert", "‖"},
     {"rVert", "‖"},      {"intercal", "T"}, {"prime", "'"},       {"longrightarrow", "→"},
     {"Rightarrow", "→"}, {"colon", ":"},    {"mid", ":"},         {"coloneqq", "="},
     {"lbrack", "["},     {"rbrack", "]"},   {"forall", "∀"},      {"zeta", "ζ"},
     {"chi", "χ"},        {"ell", "ℓ"},      {"Sigma", "Σ"},       {"Omega", "Ω"},
     {"Theta", "Θ"},      {"Pi", "Π"},       {"Psi", "Ψ"},         {"vartheta", "θ"},
     {"varrho", "ρ"}});

bool isListed(std::string_view list, const std::string& name) {
  return list.find(" " + name + " ") != std::string_view::npos;
}

bool isAsciiLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::string trimmedWords(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

class TexScanner {
 public:
  explicit TexScanner(PastedText& pasted) : pasted_(pasted) {}

  std::vector<Tex> run(std::string_view text) {
    for (const std::string_view line : splitLines(text)) {
      ++line_;
      if (isDirective(line) && (titleIn(line) || codeOf(line).find_first_of("\\$") == std::string::npos)) {
        pasted_.lines.push_back({std::string(line), line_});
        continue;
      }
      text_ = codePoints(line);
      isAfterSpace_ = true;
      for (at_ = 0; at_ < text_.size();) next();
      start_ = at_;
      emit(TexKind::LineEnd, "");
    }
    return std::move(tokens_);
  }

 private:
  enum class Brace { Kept, Dropped, Text };

  [[nodiscard]] char32_t peek() const { return at_ < text_.size() ? text_[at_] : U'\n'; }
  [[nodiscard]] SourcePlace place() const {
    return {line_, static_cast<int>(start_) + 1, static_cast<int>(at_ - start_)};
  }

  bool takeIf(char32_t c) {
    const std::size_t next = text_.find_first_not_of(U" \t", at_);
    if (next == std::u32string::npos || text_[next] != c) return false;
    at_ = next + 1;
    return true;
  }

  void emit(TexKind kind, std::string text) {
    tokens_.push_back({kind, std::move(text), place(), isAfterSpace_});
    isAfterSpace_ = false;
  }

  /// What stands in the braces here, or the next character.
  std::string rawArgument() {
    if (!takeIf('{')) {
      while (peek() == ' ') ++at_;
      return at_ < text_.size() ? utf8Of(text_.substr(at_++, 1)) : "";
    }
    const std::size_t first = at_;
    for (int depth = 1; depth > 0; ++at_) {
      if (at_ >= text_.size()) throw InputError("this brace is not closed on its line", place());
      depth += static_cast<int>(peek() == '{') - static_cast<int>(peek() == '}');
      if (peek() == '\\') ++at_;
    }
    return utf8Of(text_.substr(first, at_ - 1 - first));
  }

  /// As in \\[2pt] or \begin{array}[t].
  void skipOption() {
    const std::size_t end = peek() == '[' ? text_.find_first_of(U"[],", at_ + 1) : std::u32string::npos;
    if (end != std::u32string::npos && text_[end] == ']' && isAsciiLetter(text_[end - 1])) at_ = end + 1;
  }

  void comment() {
    constexpr std::string_view kOurs = "dikin:";
    const std::string words = trimmedWords(utf8Of(text_.substr(at_)));
    if (words.starts_with(kOurs)) {
      const std::size_t length = text_.find(':', at_) + 1;
      pasted_.lines.push_back({std::string(length, ' ') + utf8Of(text_.substr(length)), line_});
    } else if (!words.empty()) {
      pasted_.comments.push_back(" " + words);
    }
    at_ = text_.size();
  }

  void next() {
    start_ = at_;
    const char32_t c = plainCharacter(text_[at_++]);
    if (c == ' ' || c == '~' || c == 0) {
      isAfterSpace_ = true;
    } else if (c == '%' || c == '#') {
      comment();
    } else if (c == '\\') {
      command();
    } else if (c == '$' && !braces_.empty() && braces_.back() == Brace::Text) {
      braces_.pop_back();
      words(TexKind::Words, false);
    } else if (c == '$') {
      const bool isDouble = peek() == '$';
      at_ += isDouble ? 1 : 0;
      emit(TexKind::Shift, isDouble ? "$$" : "$");
    } else if (c == '<' && (text_.compare(at_, 4, U"math") == 0 || text_.compare(at_, 5, U"/math") == 0)) {
      at_ = std::min(text_.find('>', at_), text_.size() - 1) + 1;  // As in a wiki's source.
      emit(TexKind::Shift, "$$");
    } else if (c == '&') {
      emit(TexKind::Gap, "&");
    } else if (c == '{' || c == '}') {
      brace(c);
    } else if (c == '.' && text_.compare(at_, 2, U"..") == 0) {
      at_ += 2;
      emit(TexKind::Character, "…");
    } else {
      if ((c == '<' || c == '>') && peek() == '=')
        return ++at_, emit(TexKind::Character, c == '<' ? "≤" : "≥");
      emit(TexKind::Character, utf8Of({&c, 1}));
    }
  }

  void brace(char32_t c) {
    const bool isDropped = c == '}' && !braces_.empty() && braces_.back() == Brace::Dropped;
    if (c == '{') braces_.push_back(Brace::Kept);
    if (c == '}' && !braces_.empty()) braces_.pop_back();
    if (!isDropped) emit(TexKind::Character, utf8Of({&c, 1}));
    // {x}_1 is x_1, and 0{,}5 is 0,5.
    const std::size_t count = tokens_.size();
    if (c != '}' || isDropped || count < 3 || !tokens_[count - 3].is("{")) return;
    const bool isArgument = count > 3 && (tokens_[count - 4].kind == TexKind::Command ||
                                          tokens_[count - 4].isAmong({"^", "_", "}"}));
    if (isArgument || (peek() != '_' && !tokens_[count - 2].is(","))) return;
    tokens_.pop_back();
    tokens_.erase(tokens_.end() - 2);
  }

  /// A character that text can hold only by a macro; empty if none stands here.
  std::string escapedCharacter() {
    constexpr std::u32string_view kBySymbol = UR"(\texttt{\symbol{)";
    const std::u32string_view rest = std::u32string_view(text_).substr(at_);
    const std::size_t end = rest.substr(0, 2 * kBySymbol.size()).find(rest[0] == '$' ? U"$" : U"}}", 1);
    if (rest.starts_with(kBySymbol) && end != std::u32string_view::npos) {
      const double code =
          parseNumber(utf8Of(rest.substr(kBySymbol.size(), end - kBySymbol.size()))).value_or(0);
      at_ += end + 2;
      return std::string(1, code > ' ' && code <= '~' ? static_cast<char>(code) : '?');
    }
    const MathSymbol* symbol = rest[0] == '$' && end != std::u32string_view::npos
                                   ? symbolByLatex(utf8Of(rest.substr(1, end - 1)))
                                   : nullptr;
    if (symbol != nullptr) return at_ += end + 1, std::string(symbol->text);
    if (rest[0] != '\\' || rest.size() < 2 || isAsciiLetter(rest[1])) return "";
    at_ += 2;
    return std::u32string_view(U",;:! ").find(rest[1]) != std::u32string_view::npos
               ? " "
               : utf8Of(rest.substr(1, 1));
  }

  /// Up to the closing brace, or to a dollar, after which the words go on.
  void words(TexKind kind, bool mayBeName) {
    std::string text;
    for (int depth = 1; depth > 0;) {
      if (at_ >= text_.size()) throw InputError("this brace is not closed on its line", place());
      if (const std::string escaped = escapedCharacter(); !escaped.empty()) {
        text += escaped;
        continue;
      }
      const char32_t c = text_[at_++];
      if (c == '$') braces_.push_back(Brace::Text);
      depth = c == '$' ? 0 : depth + static_cast<int>(c == '{') - static_cast<int>(c == '}');
      if (c != '{' && c != '}' && c != '$') text += c == '~' ? " " : utf8Of({&c, 1});
    }
    if (kind == TexKind::Name || (mayBeName && !isKnownPhrase(text) && !isHeadingPhrase(text)))
      return emit(TexKind::Name, text);
    text = trimmedWords(text);
    const bool hasColon = text.ends_with(':');
    const bool hasComma = text.starts_with(',');
    if (hasComma) emit(TexKind::Character, ",");
    text = trimmedWords(text.substr(hasComma ? 1 : 0, text.size() - (hasComma ? 1 : 0) - (hasColon ? 1 : 0)));
    if (!text.empty()) emit(TexKind::Words, isHeadingPhrase(text) ? "s.t." : text);
    if (hasColon) emit(TexKind::Character, ":");
  }

  void environment(TexKind kind) {
    std::string name = rawArgument();
    if (name.ends_with('*')) name.pop_back();
    const SourcePlace written = place();
    if (kind == TexKind::Begin && !isMatrixEnvironment(name)) skipOption();
    if (kind == TexKind::Begin && isListed(" array alignat alignedat tabular ", name)) rawArgument();
    emit(kind, name);
    tokens_.back().place = written;
  }

  void command() {
    if (at_ < text_.size() && !isAsciiLetter(text_[at_++]))
      return shortCommand(utf8Of(text_.substr(at_ - 1, 1)));
    while (isAsciiLetter(peek())) ++at_;
    const std::string name = utf8Of(text_.substr(start_ + 1, at_ - start_ - 1));
    const bool takesStar = isListed(" tag operatorname hspace vspace section subsection ", name);
    if (takesStar && peek() == '*') ++at_;
    if (name.empty() || isListed(kUnseen, name)) return;
    if (name == "left" || name == "right") {
      fence(name == "left");
    } else if (isListed(kUnseenWithArgument, name) || name == "hspace") {
      skipOption();
      rawArgument();
      if (name == "hspace") emit(TexKind::Gap, R"(\quad)");
    } else if (isListed(kFonts, name)) {
      if (takeIf('{')) braces_.push_back(Brace::Dropped);
    } else if (isListed(kTexts, name) || name == "mathit") {
      if (takeIf('{')) words(name == "mathit" ? TexKind::Name : TexKind::Words, name == "textit");
    } else if (name == "multicolumn") {
      rawArgument();
      rawArgument();
      if (takeIf('{')) braces_.push_back(Brace::Dropped);
    } else if (name == "overline" && !tokens_.empty() && tokens_.back().is("=")) {
      // Some countries write 1, …, 3 so.
      for (const char c : rawArgument()) {
        if (c > ' ') emit(TexKind::Character, c == ',' ? "…" : std::string(1, c));
      }
    } else if (name == "mathbb") {
      const std::string letter = rawArgument();
      emit(TexKind::Character,
           letter == "R" ? "ℝ" : (letter == "1" ? "1" : (letter == "Z" || letter == "N" ? "ℤ" : "𝕊")));
    } else if (name == "begin" || name == "end") {
      environment(name == "begin" ? TexKind::Begin : TexKind::End);
    } else if (isListed(" quad qquad enspace ", name)) {
      emit(TexKind::Gap, R"(\quad)");
    } else if (isListed(" cr newline item par ", name)) {
      emit(TexKind::RowEnd, "");
    } else {
      symbol(name);
    }
  }

  /// Unlike bare bars, these say which of them opens.
  void fence(bool isLeft) {
    if (takeIf('.') || text_.compare(at_, 2, U"||") == 0 ||
        text_.compare(std::min(at_ + 1, text_.size()), 6, UR"(\begin)") == 0 || (!isLeft && openBars_ == 0) ||
        !takeIf('|'))
      return;
    openBars_ += isLeft ? 1 : -1;
    if (isLeft) emit(TexKind::Words, "abs");
    emit(TexKind::Character, isLeft ? "(" : ")");
  }

  void shortCommand(const std::string& name) {
    if (name == "\\") {
      if (peek() == '*') ++at_;
      skipOption();
      emit(TexKind::RowEnd, "");
    } else if (isListed(" [ ] ( ) ", name)) {
      emit(TexKind::Shift, name == "[" || name == "]" ? "$$" : "$");
    } else if (name == " " || isListed(" , ; : ", name)) {
      isAfterSpace_ = true;
    } else if (!isListed(kUnseen, name)) {
      symbol(name);
    }
  }

  void symbol(const std::string& name) {
    const auto* synonym =
        std::ranges::find(kSynonyms, name, &std::pair<std::string_view, std::string_view>::first);
    const MathSymbol* known = symbolByLatex("\\" + name);
    const bool isCharacter = known != nullptr && known->role != MathRole::Function && name.size() > 1;
    isAfterSpace_ = isAfterSpace_ || (known != nullptr && known->role == MathRole::Letter);
    if (synonym != kSynonyms.end()) return emit(TexKind::Character, std::string(synonym->second));
    if (name == "|") return emit(TexKind::Character, "‖");
    emit(isCharacter ? TexKind::Character : TexKind::Command,
         isCharacter ? std::string(known->text) : "\\" + name);
  }

  PastedText& pasted_;
  std::vector<Tex> tokens_;
  std::vector<Brace> braces_;
  std::u32string text_;
  int line_ = 0;
  int openBars_ = 0;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  bool isAfterSpace_ = false;
};

}  // namespace

std::vector<Tex> scanTex(std::string_view text, PastedText& pasted) {
  return TexScanner(pasted).run(text);
}

}  // namespace dikin
