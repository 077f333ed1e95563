#pragma once

#include <string>

#include "core/method/trajectory.h"
#include "core/model/problem.h"
#include "core/notation/notation.h"

namespace dikin {

/// One row for each event, as a tabular that fits a page's width. A long run is a longtable.
std::string trajectoryLatex(const Problem& written, const Trajectory& trajectory,
                            const Notation& notation = {});

}  // namespace dikin
