#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"

namespace dikin {

struct MpsField {
  std::string text;
  SourcePlace place;

  /// Accepts Fortran's D exponent and the word Inf. Throws InputError.
  [[nodiscard]] double number() const;
};

enum class MpsLayout {
  Free,   ///< Spaces separate fields.
  Fixed,  ///< Columns do, so names may hold spaces.
};

/// A line's fields without its comment. Fields that are blank in the fixed layout are left out.
/// `isName` tells a row or column whose name begins as a comment does from a comment.
std::vector<MpsField> splitMpsLine(std::string_view line, int lineNumber, MpsLayout layout,
                                   const std::function<bool(const std::string&)>& isName);

}  // namespace dikin
