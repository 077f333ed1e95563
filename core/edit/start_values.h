#pragma once

#include <string>

#include "core/model/problem.h"

// The start as bare values in the variables' order: 1, 2/3.
namespace dikin {

/// Empty if there is no start.
std::string startValuesText(const Problem& problem);
/// An empty text takes the start away. Throws InputError.
void setStartText(Problem& problem, const std::string& text);

}  // namespace dikin
