#pragma once

#include "core/notation/math_tree.h"

namespace dikin {

struct MathSymbol {
  std::string_view latex;
  std::string_view text;
  MathRole role;
};

/// Null if there is none.
const MathSymbol* symbolByLatex(std::string_view latex);
const MathSymbol* symbolByText(std::string_view text);

struct MathAccent {
  std::string_view latex;
  std::string_view mark;       ///< As a character of its own,
  std::string_view combining;  ///< and as one that sits on the character before it.
};

/// Null if there is none.
const MathAccent* accentByLatex(std::string_view latex);

/// The ordinary character for one like ² or ᵢ, and the reverse. Empty if there is none.
std::string_view unscripted(std::string_view character, bool isUpper);
std::string_view scripted(std::string_view character, bool isUpper);

/// The first character of a text in UTF-8.
std::string_view firstCharacterOf(std::string_view text);

}  // namespace dikin
