#pragma once

#include <optional>

#include "core/pasted/tex_tokens.h"

namespace dikin {

/// The values that the indices have for now, by their letters.
using Indices = std::map<std::string, int>;

struct TexRange {
  std::string letter;
  std::vector<int> values;  ///< Empty if it is not written out, as 1, …, n is not.
  SourcePlace place;
};

/// A whole number such as 3 or 2i + 1; nothing if it is none, or has a letter without a value.
std::optional<int> wholeNumber(TexSpan tokens, const Indices& indices);

/// Takes `i = 1, …, 3`, `i, j ∈ \{1, 2\}`, `1 ≤ i ≤ 3` or `∀ i` from the front, as many as there are.
std::vector<TexRange> takeRanges(TexSpan& tokens, const Indices& indices);

/// Throws InputError if they are too many.
std::vector<int> valuesBetween(int first, int last, int stride, SourcePlace place);

}  // namespace dikin
