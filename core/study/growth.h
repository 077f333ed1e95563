#pragma once

#include <vector>

#include "core/model/monitor.h"

namespace dikin {

struct GrowthPoint {
  int inequalities = 0;
  int shortSteps = 0;
  int longSteps = 0;
};

/// The Newton steps that the barrier method takes on seeded random linear programmes of growing size, under
/// the log barrier, to shrink the gap by the same factor.
std::vector<GrowthPoint> stepsAgainstSize(const Monitor& monitor);

}  // namespace dikin
