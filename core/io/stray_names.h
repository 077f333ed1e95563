#pragma once

#include <map>
#include <vector>

#include "core/io/index_range.h"
#include "core/syntax/lexer.h"
#include "core/syntax/problem_builder.h"

namespace dikin {

/// A name that stands only in its own bound is rarely meant as a variable. It becomes the family that it
/// names (x or xj for x1, x2), or the variable that it misspells, with a note. `ranges` are by line. Throws
/// InputError for a range that fits nothing, and for two spellings that may be one variable.
void resolveStrayNames(std::vector<Statement>& statements, const std::map<int, IndexRange>& ranges,
                       ProblemBuilder& builder);

}  // namespace dikin
