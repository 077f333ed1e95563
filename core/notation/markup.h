#pragma once

#include <string>
#include <string_view>
#include "core/notation/math_tree.h"

namespace dikin {

std::string escapedForHtml(std::string_view text);
/// A formula's source as MathML.
std::string htmlFormula(std::string_view source);
/// Its words stay text, and what stands between dollar signs becomes MathML.
std::string htmlSentence(std::string_view sentence);

/// A picture's label, such as "cap: 3x₁ + y ≤ 10⁻³", as words and formulas. In prose, only what text cannot
/// hold is a formula.
std::vector<TextSpan> spansOfLabel(std::string_view label, bool isProse);

/// Those spans for LaTeX. A character that pdfLaTeX lacks stands in \dikinglyph.
std::string latexOfLabel(const std::vector<TextSpan>& label);

/// The same for a label that the user wrote, with its formulas between dollar signs.
std::string latexOfOwnLabel(std::string_view sentence);

}  // namespace dikin
