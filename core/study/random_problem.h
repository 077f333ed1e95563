#pragma once

#include "core/model/problem.h"

namespace dikin {

/// A linear programme in the unit cube, with twice as many rows as variables. The rows pass through the
/// cube's middle, and they and the objective have whole coefficients from 1 to 9. A seed gives the same
/// problem on every machine.
Problem randomPacking(int variables, unsigned seed);

}  // namespace dikin
