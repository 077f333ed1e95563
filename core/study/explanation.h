#pragma once

#include "core/method/worksheet.h"
#include "core/study/study.h"

namespace dikin {

/// The study must have a run.
Explanation explainEvent(const Study& study, std::size_t event, Notation notation = {});
/// Why this is x(μ). The study must have a path.
Explanation explainPathPoint(const Study& study, double mu, Notation notation = {});

}  // namespace dikin
