#include "core/syntax/spelling.h"

#include <algorithm>

#include "core/model/number_text.h"
#include "core/syntax/text.h"

namespace dikin {
namespace {

/// Cyrillic, Greek and subscript letters, over the Latin ones that they pass for.
constexpr std::u32string_view kLookalikes = U"аеорсухіјѕкАВЕКМНОРСТХУІЈЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχᵢⱼₖₙµ";
constexpr std::u32string_view kLatin = U"aeopcyxijskABEKMHOPCTXYIJSABEZHIKMNOPTYXoxijknμ";
static_assert(kLookalikes.size() == kLatin.size());

bool isIndexDigit(char32_t c) {
  return c >= '0' && c <= '9';
}

}  // namespace

// Each run of digits is preceded by its length.
std::string naturalKey(const std::string& name) {
  const std::string lower = lowerCase(name);
  std::string key;
  for (std::size_t at = 0; at < lower.size();) {
    const std::size_t end = std::min(lower.find_first_not_of("0123456789", at), lower.size());
    if (end == at) {
      key += lower[at++];
      continue;
    }
    const std::size_t first = std::min(lower.find_first_not_of('0', at), end);
    key += '0';
    key += static_cast<char>(std::min<std::size_t>(end - first, 127));
    key += lower.substr(first, end - first);
    at = end;
  }
  return key + '\0' + name;
}

std::string lookOf(const std::string& name) {
  std::u32string look;
  bool isParted = false;
  for (const char32_t c : codePoints(name)) {
    const bool isPunctuation = c == '_' || c == '[' || c == ']' || c == ',';
    // x1_12 and x11_2 stay apart.
    if (isParted && isIndexDigit(c) && !look.empty() && isIndexDigit(look.back())) look += ',';
    isParted = isPunctuation;
    const std::size_t twin = kLookalikes.find(c);
    if (!isPunctuation) look += twin == std::u32string_view::npos ? c : kLatin[twin];
  }
  return utf8Of(look);
}

std::string looseLookOf(const std::string& name) {
  std::string look = lowerCase(lookOf(name));
  std::erase(look, ',');
  if (look.size() > 1 && look.back() == 'l') look.back() = '1';
  return look;
}

std::optional<std::vector<int>> indicesIn(const std::string& member, const std::string& stem) {
  const std::string look = lookOf(member);
  if (stem.empty() || look.size() <= stem.size() || !look.starts_with(stem)) return std::nullopt;
  const std::string index = look.substr(stem.size());
  if (index.find_first_not_of("0123456789,") != std::string::npos) {
    const bool isCapital = index.size() <= 2 && index[0] >= 'A' && index[0] <= 'Z' && lowerCase(stem) == stem;
    return member.starts_with(stem + "_") || isCapital ? std::optional(std::vector<int>()) : std::nullopt;
  }
  constexpr int kLargestIndex = 1'000'000;
  std::vector<int> indices{0};
  for (const char c : index) {
    if (c == ',') {
      indices.push_back(0);
    } else {
      indices.back() = std::min(kLargestIndex, 10 * indices.back() + (c - '0'));
    }
  }
  return indices;
}

std::string stemOf(const std::string& name) {
  const std::size_t last = name.find_last_not_of("0123456789_[],");
  const bool hasIndex =
      last != std::string::npos && name.find_first_of("0123456789", last) != std::string::npos;
  return hasIndex ? name.substr(0, last + 1) : "";
}

std::string indexLettersOf(const std::string& name) {
  constexpr std::size_t kMostIndices = 3;
  const std::size_t mark = name.find('_');
  const bool isMarked = mark != std::string::npos && mark > 0;
  const std::string letters =
      isMarked ? lookOf(name.substr(mark)) : utf8Of(codePoints(lookOf(name)).erase(0, 1));
  return letters.size() <= kMostIndices && letters.find_first_not_of(kIndexLetters) == std::string::npos
             ? letters
             : "";
}

}  // namespace dikin
