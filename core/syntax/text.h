#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dikin {

struct DecodedText {
  std::string text;  ///< UTF-8 with \n as its line end, and no byte-order mark.
  std::string note;  ///< Set if the encoding had to be assumed.
};

/// Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Throws InputError.
DecodedText decodeText(std::string_view bytes);

/// Throws InputError if a file of this size is beyond the limit.
void requireSizeWithinLimit(std::size_t bytes);

/// Bytes that are not UTF-8 become U+FFFD.
std::u32string codePoints(std::string_view utf8);
std::string utf8Of(std::u32string_view text);

std::vector<std::string_view> splitLines(std::string_view text);

/// The keyboard character that a typographic one stands for: − for -, × for *, 𝑥 for x, any space for a
/// space, ₁ for 1. Zero for characters that are invisible.
char32_t plainCharacter(char32_t character);

}  // namespace dikin
