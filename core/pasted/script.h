#pragma once

#include "core/pasted/block_parser.h"
#include "core/pasted/pasted_text.h"

namespace dikin {

/// A script as far as its call of linprog.
struct Script {
  Scope scope;     ///< What its assignments have defined by then.
  Statement call;  ///< From the word linprog on.
  std::vector<SourceLine> directives;
  std::vector<std::string> comments;
};

/// Nothing is executed. Throws InputError for a statement that could change the data in another way.
Script readScript(const std::vector<SourceLine>& lines);

}  // namespace dikin
