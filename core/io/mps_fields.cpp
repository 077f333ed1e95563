#include "core/io/mps_fields.h"

#include <algorithm>
#include <array>

#include "core/io/lexer.h"
#include "core/io/text.h"
#include "core/model/number_text.h"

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

std::vector<MpsField> splitMpsLine(std::string_view line, int lineNumber, MpsLayout layout) {
  const std::u32string text = codePoints(line);
  const auto isBlank = [&](std::size_t at) {
    return plainCharacter(text[at]) == ' ' || plainCharacter(text[at]) == 0;
  };
  std::vector<MpsField> fields;
  const auto add = [&](std::size_t begin, std::size_t end) {
    end = std::min(end, text.size());
    while (begin < end && isBlank(begin)) ++begin;
    while (begin < end && isBlank(end - 1)) --end;
    if (begin >= end) return;
    fields.push_back({utf8Of(std::u32string_view(text).substr(begin, end - begin)),
                      {lineNumber, static_cast<int>(begin) + 1, static_cast<int>(end - begin)}});
  };
  if (layout == MpsLayout::Fixed) {
    // A field that spills into the gap after it is read whole; one that runs into the next is an error.
    constexpr std::array<std::size_t, 7> kStarts = {0, 4, 14, 24, 39, 49, 72};
    for (std::size_t k = 0; k + 1 < kStarts.size(); ++k) {
      const std::size_t end = kStarts[k + 1];
      if (end < text.size() && !isBlank(end - 1) && !isBlank(end)) {
        throw InputError("this field runs into the next", {lineNumber, static_cast<int>(end), 1});
      }
      add(kStarts[k], end);
    }
  } else {
    for (std::size_t begin = 0, at = 0; at <= text.size(); ++at) {
      if (at < text.size() && !isBlank(at)) continue;
      add(begin, at);
      begin = at + 1;
    }
  }
  if (!fields.empty() && fields[0].text[0] == '*' && (fields[0].place.column == 1 || fields[0].text == "*"))
    return {};
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k].text == "$" || (k >= 2 && fields[k].text[0] == '$')) fields.resize(k);
  }
  return fields;
}

}  // namespace dikin
