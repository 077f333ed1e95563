#pragma once

#include "core/model/problem.h"

namespace dikin {

/// The same linear programme as min cᵀx with Ax = b and x ≥ 0, in text whose comments say what each new
/// variable stands for. Throws InputError for any other problem, or if the result is too large to be read.
std::string writeStandardForm(const Problem& written);

}  // namespace dikin
