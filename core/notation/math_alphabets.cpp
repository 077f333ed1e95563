#include "core/notation/math_alphabets.h"

#include <algorithm>
#include <array>

#include "core/notation/math_symbols.h"

namespace dikin {
namespace {

/// Each part lists its characters in order. It is empty if the alphabet lacks that part.
struct Alphabet {
  std::string_view command;
  std::string_view capitals;
  std::string_view smallLetters;
  std::string_view digits;
};

constexpr auto kAlphabets = std::to_array<Alphabet>({
    {R"(\mathbb)", "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ", "", "𝟘𝟙𝟚𝟛𝟜𝟝𝟞𝟟𝟠𝟡"},
    {R"(\mathcal)", "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵", "", ""},
    {R"(\mathbf)", "𝐀𝐁𝐂𝐃𝐄𝐅𝐆𝐇𝐈𝐉𝐊𝐋𝐌𝐍𝐎𝐏𝐐𝐑𝐒𝐓𝐔𝐕𝐖𝐗𝐘𝐙", "𝐚𝐛𝐜𝐝𝐞𝐟𝐠𝐡𝐢𝐣𝐤𝐥𝐦𝐧𝐨𝐩𝐪𝐫𝐬𝐭𝐮𝐯𝐰𝐱𝐲𝐳", "𝟎𝟏𝟐𝟑𝟒𝟓𝟔𝟕𝟖𝟗"},
    {R"(\boldsymbol)", "𝑨𝑩𝑪𝑫𝑬𝑭𝑮𝑯𝑰𝑱𝑲𝑳𝑴𝑵𝑶𝑷𝑸𝑹𝑺𝑻𝑼𝑽𝑾𝑿𝒀𝒁", "𝒂𝒃𝒄𝒅𝒆𝒇𝒈𝒉𝒊𝒋𝒌𝒍𝒎𝒏𝒐𝒑𝒒𝒓𝒔𝒕𝒖𝒗𝒘𝒙𝒚𝒛", "𝟎𝟏𝟐𝟑𝟒𝟓𝟔𝟕𝟖𝟗"},
});

/// Empty if there are fewer.
std::string_view characterAt(std::string_view text, int position) {
  for (; position > 0; --position) text.remove_prefix(firstCharacterOf(text).size());
  return firstCharacterOf(text);
}

std::string_view styled(const Alphabet& alphabet, char c) {
  if (c >= 'A' && c <= 'Z') return characterAt(alphabet.capitals, c - 'A');
  if (c >= 'a' && c <= 'z') return characterAt(alphabet.smallLetters, c - 'a');
  return c >= '0' && c <= '9' ? characterAt(alphabet.digits, c - '0') : std::string_view();
}

}  // namespace

std::optional<std::string> inAlphabet(std::string_view command, std::string_view letters) {
  const auto alphabet = std::ranges::find(kAlphabets, command, &Alphabet::command);
  if (alphabet == kAlphabets.end()) return std::nullopt;
  std::string text;
  for (const char c : letters) {
    const std::string_view character = styled(*alphabet, c);
    text += character.empty() ? std::string_view(&c, 1) : character;
  }
  return text;
}

std::optional<std::string> latexOfStyledLetter(std::string_view character) {
  if (character.size() < 2) return std::nullopt;
  for (const Alphabet& alphabet : kAlphabets) {
    for (char plain = '0'; plain <= 'z'; ++plain) {
      if (styled(alphabet, plain) == character) return std::string(alphabet.command) + '{' + plain + '}';
    }
  }
  return std::nullopt;
}

}  // namespace dikin
