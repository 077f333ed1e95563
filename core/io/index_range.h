#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/model/input_error.h"

namespace dikin {

/// The letters that books use for an index.
inline constexpr std::string_view kIndexLetters = "ijklmnt";

/// The end of a line such as `xj >= 0, j = 1, ..., 4` or `xij >= 0 for all i, j`.
struct IndexRange {
  SourcePlace place;
  std::map<char, std::vector<std::pair<int, int>>> spans;  ///< A letter that is missing takes any value.

  [[nodiscard]] bool admits(char letter, int value) const;
};

/// Cuts the range off the line, if it ends in one. It is found in the characters, since `1,2,3` is no token.
std::optional<IndexRange> takeIndexRange(std::string_view& line, int lineNumber);

}  // namespace dikin
