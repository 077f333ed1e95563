#pragma once

#include <string>
#include <string_view>

#include "core/model/problem.h"

namespace dikin {

/// Makes `text`, which reads as `before`, read as `after`. Only the numbers or lines that differ change;
/// comments and layout stay. `after` is an edited copy: what it keeps still has its place in the text, and
/// what is new has none. If its variables differ, or the formulas of a text that is not literal, only
/// the comments can be kept.
std::string rewrite(std::string_view text, const Problem& before, const Problem& after);

/// The problem in our own words, under the comments of `text`, which must be readable. Both functions throw
/// InputError where that would replace a parameter by its value.
std::string rewritePlainly(std::string_view text, Problem problem);

/// An edit like any other: the numbers that depend on the parameter follow once the rewritten text is read.
/// Throws InputError for a name that is no parameter.
void setParameter(Problem& problem, const std::string& name, double value);

}  // namespace dikin
