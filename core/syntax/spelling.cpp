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

}  // namespace dikin
