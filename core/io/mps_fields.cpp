#include "core/io/mps_fields.h"

#include <algorithm>
#include <array>

#include "core/model/number_text.h"
#include "core/syntax/lexer.h"
#include "core/syntax/text.h"

namespace dikin {

double MpsField::number() const {
  std::u32string plain = codePoints(text);
  std::ranges::transform(plain, plain.begin(), plainCharacter);
  std::string digits = lowerCase(utf8Of(plain));
  const std::string_view word =
      std::string_view(digits).substr(digits.starts_with('-') || digits.starts_with('+'));
  if (word == "inf" || word == "infinity") return digits.starts_with('-') ? -kInfinity : kInfinity;
  std::ranges::replace(digits, 'd', 'e');
  if (const std::optional<double> value = parseNumber(digits)) {
    return std::abs(*value) >= 1e20 ? *value : requireUsableNumber(*value, place);
  }
  const bool hasComma = text.find(',') != std::string::npos;
  throw InputError("expected a number, found '" + text + "'" +
                       (hasComma ? "; MPS numbers have a decimal point and no commas" : ""),
                   place);
}

namespace {

bool isBlank(char32_t c) {
  return plainCharacter(c) == ' ' || plainCharacter(c) == 0;
}

void addField(std::vector<MpsField>& fields, std::u32string_view text, int line, std::size_t begin,
              std::size_t end) {
  end = std::min(end, text.size());
  while (begin < end && isBlank(text[begin])) ++begin;
  while (begin < end && isBlank(text[end - 1])) --end;
  if (begin >= end) return;
  fields.push_back({utf8Of(text.substr(begin, end - begin)),
                    {line, static_cast<int>(begin) + 1, static_cast<int>(end - begin)}});
}

std::vector<MpsField> splitAtSpaces(std::u32string_view text, int line) {
  std::vector<MpsField> fields;
  for (std::size_t begin = 0, at = 0; at <= text.size(); ++at) {
    if (at < text.size() && !isBlank(text[at])) continue;
    addField(fields, text, line, begin, at);
    begin = at + 1;
  }
  return fields;
}

// A field that spills into the gap after it is read whole; one that runs into the next is an error.
std::vector<MpsField> splitAtColumns(std::u32string_view text, int line) {
  constexpr std::array<std::size_t, 6> kStarts = {0, 4, 14, 24, 39, 49};
  constexpr std::size_t kLastColumn = 61;  // Beyond it a card holds remarks or its number.
  std::vector<MpsField> fields;
  for (std::size_t k = 0; k < kStarts.size(); ++k) {
    std::size_t end = k + 1 < kStarts.size() ? kStarts[k + 1] : kLastColumn;
    for (; end < text.size() && !isBlank(text[end - 1]) && !isBlank(text[end]); ++end) {
      if (end < kLastColumn)
        throw InputError("this field runs into the next", {line, static_cast<int>(end), 1});
    }
    addField(fields, text, line, kStarts[k], end);
  }
  return fields;
}

bool opensComment(const std::vector<MpsField>& words, std::size_t k,
                  const std::function<bool(const std::string&)>& isName) {
  const std::string& word = words[k].text;
  if (k == 0) return word == "$" || word == "*" || (word[0] == '*' && words[0].place.column == 1);
  if ((word.find_first_of("$*#!;") != 0 && !word.starts_with("//")) || isName(word)) return false;
  // A line's second word may be a new name, as in "N #1".
  return k >= 2 || word == "$" || word == "*" || (words[0].place.column == 1 && words[0].text.size() > 2);
}

}  // namespace

std::vector<MpsField> splitMpsLine(std::string_view line, int lineNumber, MpsLayout layout,
                                   const std::function<bool(const std::string&)>& isName) {
  std::u32string text = codePoints(line);
  std::vector<MpsField> words = splitAtSpaces(text, lineNumber);
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (!opensComment(words, k, isName)) continue;
    text.resize(words[k].place.column - 1);
    words.resize(k);
  }
  return layout == MpsLayout::Free ? words : splitAtColumns(text, lineNumber);
}

}  // namespace dikin
