#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dikin {

/// What a command such as \mathbb or \mathcal makes of `letters`, in Unicode's mathematical alphabets: ℝ or
/// 𝒩. A character that the alphabet lacks stays as it is. Nothing if the command names no alphabet.
std::optional<std::string> inAlphabet(std::string_view command, std::string_view letters);

/// The way back: \mathcal{N} for 𝒩. Nothing if the character is in none of those alphabets.
std::optional<std::string> latexOfStyledLetter(std::string_view character);

}  // namespace dikin
