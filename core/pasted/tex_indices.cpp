#include "core/pasted/tex_indices.h"

#include <algorithm>

#include "core/model/limits.h"

namespace dikin {
namespace {

bool isIndexLetter(const Tex& token) {
  return token.isLetter() && token.text.size() == 1 && token.text[0] >= 'a';
}

class RangeReader {
 public:
  RangeReader(TexSpan tokens, const Indices& indices) : tokens_(tokens), indices_(indices) {}

  std::vector<TexRange> run(TexSpan& rest) {
    constexpr std::size_t kMostRanges = 4;
    std::vector<TexRange> ranges;
    while (ranges.size() < kMostRanges) {
      bool isForAll = false;
      for (; peek().kind == TexKind::Gap || peek().isAmong({",", ";", "(", "∀"}) || isLinkingPhrase(peek());
           ++at_) {
        isForAll |= peek().is("∀") || (peek().kind == TexKind::Words && peek().text.starts_with("for "));
      }
      const std::vector<TexRange> some = peek().isDigit() ? chain() : membership(isForAll);
      if (some.empty()) break;
      ranges.insert(ranges.end(), some.begin(), some.end());
      takeIf(")");
      takeIf(".");
      rest = tokens_.subspan(at_);
    }
    return ranges;
  }

 private:
  static bool isLinkingPhrase(const Tex& token) {
    return token.kind == TexKind::Words &&
           (token.text.starts_with("for") || token.text == "and" || token.text == "where") &&
           isKnownPhrase(token.text);
  }

  [[nodiscard]] const Tex& peek(std::size_t ahead = 0) const {
    return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead] : end_;
  }

  bool takeIf(std::string_view text) {
    const bool isThere = peek().is(text);
    at_ += isThere ? 1 : 0;
    return isThere;
  }

  [[nodiscard]] bool endsItem(std::size_t ahead) const {
    const Tex& token = peek(ahead);
    return token.kind != TexKind::Character || token.isAmong({",", ";", ")", ".", "…", ":", "∀"});
  }

  /// How many tokens ahead an item such as 3 or n - 1 ends; `ahead` itself if none begins there.
  [[nodiscard]] std::size_t itemEnd(std::size_t ahead) const {
    std::size_t end = ahead;
    while (peek(end).isDigit() || isIndexLetter(peek(end)) || peek(end).isSign()) ++end;
    return endsItem(end) ? end : ahead;
  }

  std::optional<int> takeItem() {
    const TexSpan item = tokens_.subspan(at_, itemEnd(0));
    at_ += item.size();
    return wholeNumber(item, indices_);
  }

  std::vector<TexRange> chain() {
    const std::size_t first = at_;
    while (peek().isDigit()) ++at_;
    const std::optional<int> from = wholeNumber(tokens_.subspan(first, at_ - first), indices_);
    const Tex& letter = peek(1);
    if (!from || !takeIf("≤") || !isIndexLetter(letter) || !peek(1).is("≤") || itemEnd(2) == 2) return {};
    at_ += 2;
    const std::optional<int> to = takeItem();
    return {
        {letter.text, to ? valuesBetween(*from, *to, 1, letter.place) : std::vector<int>(), letter.place}};
  }

  /// Nothing if it is no list.
  std::optional<std::vector<int>> values(SourcePlace place) {
    std::vector<int> list;
    bool isWritten = true;
    for (bool hasDots = false; itemEnd(0) > 0;) {
      const std::optional<int> item = takeItem();
      isWritten = isWritten && item.has_value();
      if (item && hasDots && !list.empty()) {
        const int stride = list.size() > 1 ? std::max(1, list.back() - list.end()[-2]) : 1;
        std::ranges::copy(valuesBetween(list.back() + stride, *item, stride, place),
                          std::back_inserter(list));
      } else if (item) {
        list.push_back(*item);
      }
      if (list.size() > limits::kVariables) return std::nullopt;
      std::size_t next = peek().is(",") ? 1 : 0;
      hasDots = peek(next).is("…") || peek(next).is(":");
      if (hasDots) next += peek(next + 1).is(",") ? 2 : 1;
      if (next == 0 || itemEnd(next) == next || (!hasDots && !peek(next).isDigit()))
        return isWritten ? list : std::vector<int>();
      at_ += next;
    }
    return std::nullopt;
  }

  std::vector<TexRange> membership(bool isForAll) {
    std::vector<TexRange> ranges;
    for (; isIndexLetter(peek()) && ranges.size() < 3; ++at_) {
      ranges.push_back({peek().text, {}, peek().place});
      ++at_;
      if (!peek().is(",") || !isIndexLetter(peek(1)) || peek(2).is("_")) break;
    }
    if (ranges.empty() || (!takeIf("=") && !takeIf("∈")))
      return isForAll && endsItem(0) ? ranges : std::vector<TexRange>();
    const bool isSet = takeIf(R"(\{)");
    const std::optional<std::vector<int>> list = values(ranges[0].place);
    if (!list || (isSet && !takeIf(R"(\})"))) return {};
    for (TexRange& range : ranges) range.values = *list;
    return ranges;
  }

  TexSpan tokens_;
  const Indices& indices_;
  std::size_t at_ = 0;
  Tex end_{TexKind::RowEnd};
};

}  // namespace

std::optional<int> wholeNumber(TexSpan tokens, const Indices& indices) {
  constexpr double kLargestIndex = 1e6;
  double sum = 0;
  for (std::size_t at = 0; at < tokens.size();) {
    const double sign = tokens[at].is("-") ? -1 : 1;
    if (at > 0 && !tokens[at].isSign()) return std::nullopt;
    at += tokens[at].isSign() ? 1 : 0;
    const std::size_t first = at;
    double term = 0;
    for (; at < tokens.size() && tokens[at].isDigit(); ++at) term = 10 * term + (tokens[at].text[0] - '0');
    if (const auto index = at < tokens.size() ? indices.find(tokens[at].text) : indices.end();
        index != indices.end())
      term = (at++ == first ? 1 : term) * index->second;
    if (at == first) return std::nullopt;
    sum += sign * term;
  }
  return tokens.empty() || !(sum >= 0 && sum < kLargestIndex) ? std::nullopt
                                                              : std::optional(static_cast<int>(sum));
}

std::vector<TexRange> takeRanges(TexSpan& tokens, const Indices& indices) {
  return RangeReader(tokens, indices).run(tokens);
}

std::vector<int> valuesBetween(int first, int last, int stride, SourcePlace place) {
  if ((last - first) / stride >= limits::kVariables)
    throw InputError("this range is too long: the limit is " + std::to_string(limits::kVariables), place);
  std::vector<int> values;
  for (int value = first; value <= last; value += stride) values.push_back(value);
  return values;
}

}  // namespace dikin
