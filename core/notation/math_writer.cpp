#include "core/notation/math_writer.h"

#include <algorithm>

#include "core/notation/math_alphabets.h"
#include "core/notation/math_symbols.h"

namespace dikin {
namespace {

std::string joined(const MathNode& node, std::string (*write)(const MathNode&), std::string_view between) {
  std::string text;
  for (const MathNode& child : node.children)
    text += (&child == node.children.data() ? "" : std::string(between)) + write(child);
  return text;
}

/// In brackets, if it has one of these characters outside its own.
std::string heldTogether(const std::string& text, std::string_view loose) {
  int depth = 0;
  for (const char c : text) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (depth == 0 && loose.find(c) != std::string_view::npos) return "(" + text + ")";
  }
  return text;
}

std::string plainScript(const MathNode& script, bool isUpper) {
  const std::string text = plainOf(script);
  std::string raised;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(firstCharacterOf(rest).size())) {
    const std::string_view character = scripted(firstCharacterOf(rest), isUpper);
    if (character.empty()) return text == "*" ? text : (isUpper ? "^" : "_") + heldTogether(text, " /");
    raised += character;
  }
  return raised;
}

std::string plainRow(const std::vector<MathNode>& row) {
  std::string text;
  for (std::size_t k = 0; k < row.size(); ++k) {
    const MathRole role = row[k].role;
    const bool isSpaced = role == MathRole::Relation || (role == MathRole::Binary && !isSign(row, k));
    const bool isWord = role == MathRole::Function && row[k].text[0] >= 'a';
    const bool isBeforeBracket =
        k + 1 < row.size() && (row[k + 1].role == MathRole::Open || row[k + 1].role == MathRole::Fenced);
    const bool isAfterFactor =
        k > 0 && (row[k - 1].role == MathRole::Letter || row[k - 1].role == MathRole::Close);
    if (isSpaced || (isWord && isAfterFactor)) text += ' ';
    const bool isArgument = k > 0 && row[k - 1].role == MathRole::Function && role == MathRole::Fraction;
    text += isArgument ? "(" + plainOf(row[k]) + ")" : plainOf(row[k]);
    if (isSpaced || role == MathRole::Comma || (isWord && !isBeforeBracket)) text += ' ';
  }
  return text;
}

std::string latexOfSymbol(const MathNode& node) {
  if (node.text == "″") return "''";
  if (node.text == "′") return "'";
  const MathSymbol* symbol = symbolByText(node.text);
  if (symbol != nullptr) return std::string(symbol->latex) + (symbol->latex.size() > 2 ? " " : "");
  if (const std::optional<std::string> letter = latexOfStyledLetter(node.text)) return *letter;
  if (node.role == MathRole::Function) return R"(\operatorname{)" + escapedForLatex(node.text) + "}";
  const bool isPlain =
      std::ranges::all_of(node.text, [](char c) { return c > ' ' && c != '\\' && c != '^' && c != '~'; });
  return isPlain ? node.text : R"(\text{)" + escapedForLatex(node.text) + "}";
}

std::string latexOfScripts(const MathNode& node) {
  const MathNode& base = node.children[0];
  std::string text = base.children.empty() && !base.isEmpty() ? latexOf(base) : "{" + latexOf(base) + "}";
  if (!node.children[1].isEmpty()) text += "_{" + latexOf(node.children[1]) + "}";
  if (!node.children[2].isEmpty()) text += "^{" + latexOf(node.children[2]) + "}";
  return text;
}

}  // namespace

std::string escapedForLatex(std::string_view text) {
  std::string escaped;
  for (; !text.empty(); text.remove_prefix(firstCharacterOf(text).size())) {
    const std::string character(firstCharacterOf(text));
    if (std::string_view("#$%&_{}").find(character) != std::string_view::npos) {
      escaped += "\\" + character;
    } else if (std::string_view(R"(\^~<>|)").find(character) != std::string_view::npos) {
      escaped += R"(\texttt{\symbol{)" + std::to_string(static_cast<int>(character[0])) + "}}";
    } else if (const MathSymbol* symbol = character.size() > 1 ? symbolByText(character) : nullptr) {
      escaped += "$" + std::string(symbol->latex) + "$";
    } else {
      escaped += character;
    }
  }
  return escaped;
}

bool isSign(const std::vector<MathNode>& row, std::size_t index) {
  if (index == 0) return true;
  const MathRole before = row[index - 1].role;
  return before == MathRole::Binary || before == MathRole::Relation || before == MathRole::Comma ||
         before == MathRole::Open || before == MathRole::Space;
}

std::string plainOf(const MathNode& formula) {
  const std::vector<MathNode>& parts = formula.children;
  switch (formula.role) {
    case MathRole::Space:
      return " ";
    case MathRole::Row:
      return plainRow(parts);
    case MathRole::Fraction:
      return heldTogether(plainOf(parts[0]), " /") + "/" + heldTogether(plainOf(parts[1]), " /");
    case MathRole::Root:
      return "√" + (parts[0].children.size() > 1 ? "(" + plainOf(parts[0]) + ")" : plainOf(parts[0]));
    case MathRole::Accent:
      return heldTogether(plainOf(parts[0]), " /") + std::string(accentByLatex(formula.text)->combining);
    case MathRole::Scripts:
      return plainOf(parts[0]) + plainScript(parts[1], false) + plainScript(parts[2], true);
    case MathRole::Grid:
      if (formula.text == "aligned")
        return joined(
            formula, [](const MathNode& line) { return joined(line, plainOf, ""); }, "");
      return "[" +
             joined(
                 formula, [](const MathNode& line) { return joined(line, plainOf, ", "); }, "; ") +
             "]";
    case MathRole::Fenced:
    case MathRole::Term:
      return joined(formula, plainOf, "");
    default:
      return formula.text;
  }
}

std::string plainSentence(std::string_view sentence) {
  std::string text;
  for (const TextSpan& span : spansOf(sentence))
    text += span.isMath ? plainOf(parseMath(span.text)) : span.text;
  return text;
}

std::string latexOf(const MathNode& formula) {
  const std::vector<MathNode>& parts = formula.children;
  const auto fence = [](const MathNode& sign) { return sign.text.empty() ? "." : latexOfSymbol(sign); };
  switch (formula.role) {
    case MathRole::Name:
      return R"(\textit{)" + escapedForLatex(formula.text) + "}";
    case MathRole::Text:
      return R"(\text{)" + escapedForLatex(formula.text) + "}";
    case MathRole::Space:
      return formula.text + " ";
    case MathRole::Binary:
    case MathRole::Relation:
      return " " + latexOfSymbol(formula) + (latexOfSymbol(formula).ends_with(' ') ? "" : " ");
    case MathRole::Row:
    case MathRole::Term:
      return formula.isEmpty() ? "{}" : joined(formula, latexOf, "");
    case MathRole::Fraction:
      return R"(\frac{)" + latexOf(parts[0]) + "}{" + latexOf(parts[1]) + "}";
    case MathRole::Root:
      return R"(\sqrt{)" + latexOf(parts[0]) + "}";
    case MathRole::Accent:
      return formula.text + "{" + latexOf(parts[0]) + "}";
    case MathRole::Scripts:
      return latexOfScripts(formula);
    case MathRole::Fenced:
      return R"(\left)" + fence(parts[0]) + latexOf(parts[1]) + R"(\right)" + fence(parts[2]);
    case MathRole::Grid:
      return R"(\begin{)" + formula.text + "} " +
             joined(
                 formula, [](const MathNode& line) { return joined(line, latexOf, " & "); }, R"( \\ )") +
             R"( \end{)" + formula.text + "}";
    default:
      return latexOfSymbol(formula);
  }
}

std::string latexSentence(std::string_view sentence) {
  std::string text;
  for (const TextSpan& span : spansOf(sentence))
    text += span.isMath ? "$" + latexOf(parseMath(span.text)) + "$" : escapedForLatex(span.text);
  return text;
}

}  // namespace dikin
