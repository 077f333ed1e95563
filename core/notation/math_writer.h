#pragma once

#include "core/notation/math_tree.h"

namespace dikin {

/// On one line, for terminals, tooltips and screen readers: ‖p‖²/(1 − ‖p‖)².
std::string plainOf(const MathNode& formula);
std::string plainSentence(std::string_view sentence);

/// Users' text, so that LaTeX sets it as it stands.
std::string escapedForLatex(std::string_view text);
/// For LaTeX with amsmath.
std::string latexOf(const MathNode& formula);
std::string latexSentence(std::string_view sentence);

/// A + or − with nothing before it to add to.
bool isSign(const std::vector<MathNode>& row, std::size_t index);

}  // namespace dikin
