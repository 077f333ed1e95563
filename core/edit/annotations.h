#pragma once

#include <functional>

#include "core/model/problem.h"

namespace dikin {

/// Changes the line about the picture's label of that name. The line is added if there is none, and is taken
/// away if it then says nothing.
void changeLabel(Problem& problem, const std::string& name, const std::function<void(WrittenLabel&)>& change);

/// The same for the `style` line of a layer.
void changeStyle(Problem& problem, const std::string& subject,
                 const std::function<void(WrittenStyle&)>& change);

}  // namespace dikin
