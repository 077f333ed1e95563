#pragma once

#include "core/frontends/tex_scanner.h"

// What the commands and environments of LaTeX and its usual packages do to a formula.
namespace dikin {

enum class TexRole {
  Unknown,
  Characters,  ///< It stands for its `text`, as \le does for ≤.
  Unseen,      ///< It changes only the look. So does a font, whose argument is read as usual.
  UnseenWithArgument,
  ThinSpace,
  WideSpace,
  RowEnd,
  Text,  ///< Its argument is words.
  Name,  ///< Its argument is one name, whatever its characters.
};

struct TexCommand {
  TexRole role = TexRole::Unknown;
  std::string_view text;
};

TexCommand meaningOf(const Tex& command);

/// It arranges the rows of a formula, as align does.
bool isLayoutEnvironment(const std::string& name);
/// It has brackets of its own, as bmatrix has.
bool isMatrixEnvironment(const std::string& name);
/// It holds prose with formulas in it, as itemize does.
bool isProseEnvironment(const std::string& name);

}  // namespace dikin
