#pragma once

#include <string>

#include "core/model/problem.h"

namespace dikin {

/// An align* environment that the reader turns back into the same problem. What is no mathematics, such as
/// the options, follows in comments.
std::string latexOfProblem(const Problem& problem);

/// For mathematics. Whatever its characters, it stays one name.
std::string latexOfName(const std::string& name);

}  // namespace dikin
