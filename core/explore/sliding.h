#pragma once

#include "core/model/problem.h"

namespace dikin {

/// The same with a range, which is a round one about its value if it has none.
Parameter withRange(Parameter parameter);

/// The parameter at a round value about this share of the way through its range.
Parameter slidTo(const Parameter& parameter, double share);

/// The reverse, from 0 to 1.
double shareOfRange(const Parameter& parameter);

/// Gives the problem's parameter of that name this value and range. The numbers that depend on it follow once
/// the rewritten text is read.
void adoptParameter(Problem& problem, const Parameter& parameter);

/// The text with a new parameter in place of the number that `selection` touches. Throws InputError, without
/// a place, if there is no such number or a parameter cannot stand there.
std::string withNewParameter(std::string_view text, SourcePlace selection);

}  // namespace dikin
