#pragma once

#include "core/model/problem.h"

namespace dikin {

/// Sets an option as a control or a sweep does. The step gives way to another method, and the choice of an
/// own barrier brings a first formula with it. Throws InputError, without a place.
void chooseOption(Problem& problem, std::string_view name, std::string_view value);

}  // namespace dikin
