#pragma once

#include <string_view>

namespace dikin {

/// Throws an InputError that names the language, if this line of code is in one that is not read.
void refuseForeignLanguage(std::string_view code, int line);

/// The same for the files of semidefinite solvers, SDPA and CBF, which are told by their first lines.
void refuseConicFormats(std::string_view text);

}  // namespace dikin
