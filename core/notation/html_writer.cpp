#include "core/notation/markup.h"
#include "core/notation/math_symbols.h"
#include "core/notation/math_writer.h"

namespace dikin {
namespace {

std::string element(const std::string& tag, const std::string& content, const std::string& attributes = "") {
  return "<" + tag + attributes + ">" + content + "</" + tag + ">";
}

std::string mathMlOf(const MathNode& node);

std::string mathMlOfAll(const std::vector<MathNode>& nodes) {
  std::string text;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const bool isPrefix = nodes[k].role == MathRole::Binary && isSign(nodes, k);
    text += isPrefix ? element("mo", escapedForHtml(nodes[k].text), R"( form="prefix")") : mathMlOf(nodes[k]);
  }
  return text;
}

/// Its brackets are borders, which need no font that can stretch them.
std::string mathMlOfGrid(const MathNode& grid) {
  std::string rows;
  for (const MathNode& row : grid.children) {
    std::string cells;
    for (const MathNode& cell : row.children) cells += element("mtd", mathMlOf(cell));
    rows += element("mtr", cells);
  }
  return element("mtable", rows, grid.text == "aligned" ? R"( class="aligned")" : R"( class="bracketed")");
}

std::string mathMlOf(const MathNode& node) {
  const std::string text = escapedForHtml(node.text);
  const std::vector<MathNode>& parts = node.children;
  switch (node.role) {
    case MathRole::Letter:
      return element("mi", text);
    case MathRole::Name:
      return element("mtext", text, R"( class="name")");
    case MathRole::Upright:
      return element("mn", text);
    case MathRole::Function:
      return element("mo", text, R"( lspace="0.15em" rspace="0.15em" largeop="false")");
    case MathRole::Text:
      return element("mtext", text);
    case MathRole::Binary:
    case MathRole::Relation:
    case MathRole::Comma:
      return element("mo", text, R"( stretchy="false")");
    case MathRole::Open:
    case MathRole::Close:
      return element("mo", text, R"( stretchy="false" lspace="0" rspace="0")");
    case MathRole::Space:
      return element("mspace", "", node.text.ends_with("quad") ? R"( width="1em")" : R"( width="0.2em")");
    case MathRole::Fraction:
      return element("mfrac", mathMlOf(parts[0]) + mathMlOf(parts[1]));
    case MathRole::Root:
      return element("msqrt", mathMlOf(parts[0]));
    case MathRole::Accent:
      return element("mover", mathMlOf(parts[0]) + element("mo", std::string(accentByLatex(node.text)->mark)),
                     R"( accent="true")");
    case MathRole::Scripts:
      return element(parts[1].isEmpty() ? "msup" : (parts[2].isEmpty() ? "msub" : "msubsup"),
                     mathMlOf(parts[0]) + (parts[1].isEmpty() ? "" : mathMlOf(parts[1])) +
                         (parts[2].isEmpty() && !parts[1].isEmpty() ? "" : mathMlOf(parts[2])));
    case MathRole::Fenced:
      return element("mrow", element("mo", escapedForHtml(parts[0].text)) + mathMlOf(parts[1]) +
                                 element("mo", escapedForHtml(parts[2].text)));
    case MathRole::Grid:
      return mathMlOfGrid(node);
    default:
      return element("mrow", mathMlOfAll(parts));
  }
}

}  // namespace

std::string escapedForHtml(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("<>&\"'").find(c) != std::string_view::npos) {
      escaped += "&#" + std::to_string(static_cast<int>(c)) + ";";
    } else if (c == '\n' || static_cast<unsigned char>(c) >= ' ') {
      escaped += c;
    }
  }
  return escaped;
}

std::string htmlFormula(std::string_view source) {
  return element("math", mathMlOf(parseMath(source)));
}

std::string htmlSentence(std::string_view sentence) {
  std::string text;
  const std::vector<TextSpan> spans = spansToSet(sentence);
  const bool standApart = isDisplay(spans) && spans.size() > 1;
  for (const TextSpan& span : spans) {
    const std::string html = span.isMath ? htmlFormula(span.text) : escapedForHtml(span.text);
    text += standApart ? element("span", html, R"( class="formula")") : html;
  }
  return text;
}

}  // namespace dikin
