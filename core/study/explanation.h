#pragma once

#include "core/method/worksheet.h"
#include "core/study/study.h"

namespace dikin {

/// With `usesT`, the path's parameter is written t = 1/μ. The study must have a run.
Explanation explainEvent(const Study& study, std::size_t event, bool usesT);
/// Why this is x(μ). The study must have a path.
Explanation explainPathPoint(const Study& study, double mu, bool usesT);

}  // namespace dikin
