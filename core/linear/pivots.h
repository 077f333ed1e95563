#pragma once

#include <vector>

#include "core/algebra/algebra.h"

namespace dikin {

/// Above this many variables, preparation takes ways that are quick on sparse data.
inline constexpr Index kMostVariablesOfASmallProblem = 100;

/// Gaussian elimination on the columns, in order. For each, the row of its pivot; or −1 if it depends on
/// those before it, to within `tolerance` of its length. It skips zeros, and so is quick on sparse columns.
std::vector<Index> pivotRows(Matrix columns, double tolerance);

}  // namespace dikin
