#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"

namespace dikin {

/// A keyword at the start of a line, and the rest of it with the indented lines below.
struct Directive {
  std::string keyword;
  std::string rest;
  SourcePlace place;
};

/// Throws InputError.
std::vector<Directive> directivesOf(std::string_view text);

/// On one line, with single spaces.
std::string paragraphOf(const std::string& text);

}  // namespace dikin
