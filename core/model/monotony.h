#pragma once

#include "core/model/problem.h"

namespace dikin {

/// For each node, 1 if its form and the bounds show that it is never negative, −1 if never positive, or 0.
std::vector<int> evidentSigns(const Expression& expression, const std::vector<Range>& variables);

/// For each node, 1 if the whole evidently rises with it, −1 if it falls, or 0.
std::vector<int> evidentTrends(const Expression& expression, const std::vector<int>& signs);

}  // namespace dikin
