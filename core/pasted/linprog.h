#pragma once

#include "core/pasted/pasted_text.h"

namespace dikin {

bool callsLinprog(std::string_view code);

/// The problem that a MATLAB or SciPy script gives to linprog. Only assignments of data are read. Throws
/// InputError.
PastedText translateLinprog(const std::vector<SourceLine>& lines);

}  // namespace dikin
