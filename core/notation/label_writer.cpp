#include <cctype>
#include <vector>

#include "core/notation/markup.h"
#include "core/notation/math_symbols.h"
#include "core/notation/math_writer.h"

namespace dikin {
namespace {

/// The accented letters that LaTeX's default fonts can compose.
bool isWesternLetter(std::string_view c) {
  if (c.size() == 1) return std::isalpha(static_cast<unsigned char>(c[0])) != 0;
  return c.size() == 2 && c[0] == '\xC3' && std::string_view("×÷ÐðÞþ").find(c) == std::string_view::npos;
}

std::string mathOfCharacter(std::string_view c) {
  if (c == "′") return "'";
  if (c == "*") return "^{*}";
  if (c == ":") return R"(\colon )";
  if (c == "%") return {};
  if (c.size() == 1 && (std::isalnum(static_cast<unsigned char>(c[0])) != 0 ||
                        std::string_view("+-=<>()[],.;/|").find(c) != std::string_view::npos))
    return std::string(c);
  const MathSymbol* symbol = c.size() > 1 ? symbolByText(c) : nullptr;
  return symbol != nullptr ? std::string(symbol->latex) + (symbol->latex[0] == '\\' ? " " : "") : "";
}

std::string textOfCharacter(std::string_view c) {
  if (c == "–" || c == "’") return c == "–" ? "--" : "'";
  if (c == "\"") return R"(\texttt{"})";
  // The braces part ligatures such as -- and !`.
  if (c == "-" || c == "`") return "{" + std::string(c) + "}";
  return c.size() == 1 || isWesternLetter(c) ? escapedForLatex(c) : R"(\dikinglyph{)" + std::string(c) + "}";
}

class LabelWriter {
 public:
  LabelWriter(std::string_view label, bool isProse) : isProse_(isProse) {
    for (; !label.empty(); label.remove_prefix(characters_.back().size()))
      characters_.push_back(firstCharacterOf(label));
  }

  std::string run() {
    while (at_ < characters_.size()) {
      if (script(true) || script(false)) continue;
      const std::string_view c = characters_[at_];
      const bool isText = isInWord(at_) || (c.size() == 1 && isProse_) ||
                          (c == " " && (isInWord(at_ - 1) || isInWord(at_ + 1)) && !isOperator(at_ - 1) &&
                           !isOperator(at_ + 1));
      const std::string math = isText ? "" : (c == " " ? " " : mathOfCharacter(c));
      add(math.empty() ? textOfCharacter(c) : math, !math.empty());
      ++at_;
    }
    return text_ + (isInMath_ ? "$" : "");
  }

 private:
  [[nodiscard]] std::string_view at(std::size_t index) const {
    return index < characters_.size() ? characters_[index] : " ";
  }

  [[nodiscard]] bool isOperator(std::size_t index) const {
    const MathSymbol* symbol = symbolByText(at(index));
    return symbol != nullptr && (symbol->role == MathRole::Relation || symbol->role == MathRole::Binary);
  }

  [[nodiscard]] bool isInWord(std::size_t index) const {
    const bool isJoiner = at(index) == "-" || at(index) == "'";
    if (isJoiner) return isWesternLetter(at(index - 1)) && isWesternLetter(at(index + 1));
    return isWesternLetter(at(index)) &&
           (isWesternLetter(at(index - 1)) || isWesternLetter(at(index + 1)) || at(index - 1) == "'");
  }

  void add(const std::string& piece, bool isMath) {
    const bool opens = isMath && !isInMath_;
    if (isMath != isInMath_) text_ += "$";
    isInMath_ = isMath;
    // A script needs a base that has none of its kind, and an operator needs something on either side.
    const bool isScript = piece[0] == '^' || piece[0] == '_' || piece[0] == '\'';
    if (isMath && ((isScript && (opens || text_.back() == '}' || text_.back() == '\'')) ||
                   (opens && at_ > 0 && piece[0] == ' ')))
      text_ += "{}";
    text_ += piece;
    if (isMath && piece == " " && isInWord(at_ + 1)) text_ += "{}";
  }

  bool script(bool isUpper) {
    std::string content;
    for (; !unscripted(at(at_), isUpper).empty(); ++at_)
      content += mathOfCharacter(unscripted(at(at_), isUpper));
    if (!content.empty()) add((isUpper ? "^{" : "_{") + content + "}", true);
    return !content.empty();
  }

  std::vector<std::string_view> characters_;
  bool isProse_;
  std::size_t at_ = 0;
  std::string text_;
  bool isInMath_ = false;
};

}  // namespace

std::string latexOfLabel(std::string_view label, bool isProse) {
  return LabelWriter(label, isProse).run();
}

}  // namespace dikin
