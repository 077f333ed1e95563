#pragma once

#include <string_view>
#include <vector>

#include "core/syntax/lexer.h"

namespace dikin {

enum class LpSection { Minimize, Maximize, Constraints, Bounds, Integers, Binaries, Unsupported, End };

struct LpPart {
  LpSection section = LpSection::End;
  SourcePlace place;          ///< Of the heading.
  std::vector<Token> tokens;  ///< After the heading.
};

/// The sections of a CPLEX LP file, the objective first. A heading may stand anywhere in a line, and a
/// variable or row may bear a heading's name. Throws InputError.
std::vector<LpPart> splitLpSections(std::string_view text);

}  // namespace dikin
