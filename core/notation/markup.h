#pragma once

#include <string>
#include <string_view>

namespace dikin {

std::string escapedForHtml(std::string_view text);
/// A formula's source as MathML.
std::string htmlFormula(std::string_view source);
/// Its words stay text, and what stands between dollar signs becomes MathML.
std::string htmlSentence(std::string_view sentence);

/// A picture's label, such as "cap: 3x₁ + y ≤ 10⁻³", for LaTeX: its words as text, and the rest as
/// mathematics. In prose, only what text cannot hold is mathematics. A character that pdfLaTeX lacks stands
/// in \dikinglyph.
std::string latexOfLabel(std::string_view label, bool isProse);

}  // namespace dikin
