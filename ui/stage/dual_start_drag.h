#pragma once

#include "ui/stage/tool.h"

namespace dikin {

/// Where the start of a primal-dual run is in the dual view, if the pointer is on it.
std::optional<Vector3> dualStartUnder(const Study& primal, const Pointer& pointer);

/// Moves the multipliers of the start to the pointer. False if the method cannot begin there.
bool dragDualStart(Problem& problem, const Study& primal, const Pointer& pointer);

}  // namespace dikin
