#pragma once

#include "core/model/problem.h"

namespace dikin {

// The same problem under other settings. A name is a parameter's if the problem has one of that name, and
// otherwise an option's. These functions throw InputError.

void requireSettable(const Problem& problem, const std::string& name);

Problem withSettings(Problem problem, const Settings& settings);

/// The text of that problem, with the comments and the layout of `text`, which reads as `problem`.
std::string textWithSettings(std::string_view text, const Problem& problem, const Settings& settings);

}  // namespace dikin
