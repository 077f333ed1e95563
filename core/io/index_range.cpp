#include "core/io/index_range.h"

#include <algorithm>
#include <limits>
#include <regex>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// One ASCII character for each code point, so that columns stay.
std::string asciiOutline(std::u32string_view text) {
  constexpr std::u32string_view kSigns = U"≤≥∈∀…⋯ᵢⱼₖ";
  std::string outline;
  for (const char32_t raw : text) {
    const char32_t c = plainCharacter(raw);
    const std::size_t sign = kSigns.find(c);
    outline += sign != std::u32string_view::npos ? "<>=@~~ijk"[sign]
                                                 : (c > 0 && c < 0x80 ? static_cast<char>(c) : '?');
  }
  return lowerCase(outline);
}

/// 1, 2, ..., 5 or 1..n, as spans of values.
std::vector<std::pair<int, int>> valueSpansOf(const std::string& list) {
  static const std::regex kItem(R"(\d{1,6}|\.\.+|\. \.|~|:|to|-|[a-z])");
  std::vector<std::pair<int, int>> spans;
  bool goesOn = false;
  for (auto item = std::sregex_iterator(list.begin(), list.end(), kItem); item != std::sregex_iterator();
       ++item) {
    const std::string text = item->str();
    const bool isNumber = text[0] >= '0' && text[0] <= '9';
    if (goesOn && isNumber) {
      spans.back().second = std::stoi(text);
    } else if (isNumber) {
      spans.emplace_back(std::stoi(text), std::stoi(text));
    } else if (!spans.empty()) {
      spans.back().second = std::numeric_limits<int>::max();
    }
    goesOn = !isNumber && !spans.empty();
  }
  return spans;
}

}  // namespace

bool IndexRange::admits(char letter, int value) const {
  const auto found = spans.find(letter);
  return found == spans.end() || std::ranges::any_of(found->second, [&](const auto& span) {
           return span.first <= value && value <= span.second;
         });
}

std::optional<IndexRange> takeIndexRange(std::string_view& line, int lineNumber) {
  constexpr std::size_t kLongestLine = 300;
  const std::string_view code = line.substr(0, line.find('#'));
  if (code.size() > kLongestLine || code.find_first_of("ijklmntIJK") == std::string_view::npos)
    return std::nullopt;
  const std::u32string text = codePoints(code);
  const std::string outline = asciiOutline(text);
  const std::size_t relation = outline.find_first_of("<>");
  if (relation == std::string::npos ||
      outline.find_first_of(std::string(kIndexLetters) + "@", relation) == std::string::npos)
    return std::nullopt;

  static const std::regex kRange(
      R"([ ,;(]+(?:(?:for|where) +)?(?:(all|each|every|@) *)?([i-nt])(?: *, *[i-nt])*( *(?:=|in) *\{?\d(?:[-\di-nt ,.;:=~{}]|to|and)*)?[ ).]*$)");
  std::smatch match;
  if (!std::regex_search(outline.begin() + static_cast<std::ptrdiff_t>(relation), outline.end(), match,
                         kRange))
    return std::nullopt;
  const std::size_t cut = relation + match.position();
  IndexRange range{{lineNumber, static_cast<int>(cut) + 1, static_cast<int>(match.length())}};
  static const std::regex kClause(
      R"(((?:\b[i-nt] *, *)*\b[i-nt]) *(?:=|in) *(\{?\d.*?)(?=(?:and)? *\b[i-nt] *(?:=|in)|$))");
  const std::string tail = match.str();
  bool hasSeveral = false;
  for (auto clause = std::sregex_iterator(tail.begin(), tail.end(), kClause);
       clause != std::sregex_iterator(); ++clause) {
    const auto spans = valueSpansOf(clause->str(2));
    hasSeveral = hasSeveral || spans.size() > 1 || spans[0].first != spans[0].second;
    for (const char letter : clause->str(1)) range.spans[letter] = spans;
  }
  // In `x >= 0, k = 2,5` no name has the index k, so that is a constraint.
  const std::regex indexed("[a-z_]" + match.str(2) + R"([i-nt]?\b)");
  const bool isIndex = hasSeveral && std::regex_search(outline.substr(0, cut), indexed);
  if (!match[1].matched && !isIndex) return std::nullopt;
  line = line.substr(0, utf8Of(text.substr(0, cut)).size());
  return range;
}

}  // namespace dikin
