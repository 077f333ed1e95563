#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "core/syntax/token.h"

// What may be a label or a remark, judged by the look of one line. The whole text decides whether it is.
namespace dikin {

using TokenSpan = std::span<const Token>;

template <typename Test>
bool anyToken(TokenSpan tokens, Test test) {
  return std::any_of(tokens.begin(), tokens.end(), test);
}

bool holdsSense(TokenSpan tokens);
bool holdsInequality(TokenSpan tokens);

/// What stands at a line's end, apart from its formula: a bracket, or a few words.
struct Aside {
  std::size_t start = 0;  ///< With the dashes or dots that lead up to it.
  TokenSpan inside;
  bool isLed = false;
  Gap gap = Gap::None;
  bool isBracketed = true;
};

std::optional<Aside> asideOf(TokenSpan line);

/// 2.1, 1a, ii, P or C1.
bool looksLikeLabel(TokenSpan inside);

}  // namespace dikin
