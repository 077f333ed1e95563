#include <algorithm>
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
  if (c == ":") return {};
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

  std::vector<TextSpan> run() {
    while (at_ < characters_.size()) {
      if (script(true) || script(false)) continue;
      const std::string_view c = characters_[at_];
      const bool isText = isInWord(at_) || (c.size() == 1 && isProse_) ||
                          (c == " " && (at(at_ - 1) == ":" || isInWord(at_ - 1) || isInWord(at_ + 1)) &&
                           !isOperator(at_ - 1) && !isOperator(at_ + 1));
      const std::string math = isText ? "" : (c == " " ? " " : mathOfCharacter(c));
      add(math.empty() ? std::string(c) : math, !math.empty());
      ++at_;
    }
    return spans_;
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
    const bool opens = spans_.empty() || spans_.back().isMath != isMath;
    if (opens) spans_.push_back({.isMath = isMath});
    std::string& text = spans_.back().text;

    // A script needs a base that has none of its kind, and an operator needs something on either side.
    const bool isScript = piece[0] == '^' || piece[0] == '_' || piece[0] == '\'';
    if (isMath && ((isScript && (opens || text.back() == '}' || text.back() == '\'')) ||
                   (opens && at_ > 0 && piece[0] == ' ')))
      text += "{}";
    text += piece;
    if (isMath && piece == " " && isInWord(at_ + 1)) text += "{}";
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
  std::vector<TextSpan> spans_;
};

}  // namespace

std::vector<TextSpan> spansOfLabel(std::string_view label, bool isProse) {
  return LabelWriter(label, isProse).run();
}

std::string latexOfLabel(const std::vector<TextSpan>& label) {
  std::string latex;
  for (const auto& [text, isMath] : label) {
    if (isMath) {
      latex += "$" + text + "$";
      continue;
    }
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(firstCharacterOf(rest).size()))
      latex += textOfCharacter(firstCharacterOf(rest));
  }
  return latex;
}

std::string latexOfOwnLabel(std::string_view sentence) {
  std::vector<TextSpan> label;
  for (const auto& [text, isMath] : spansOf(sentence)) {
    if (isMath) {
      label.push_back({latexOf(parseMath(text)), true});
    } else {
      std::ranges::copy(spansOfLabel(text, true), std::back_inserter(label));
    }
  }
  return latexOfLabel(label);
}

}  // namespace dikin
