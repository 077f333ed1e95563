#pragma once

#include <string>

#include "core/method/trajectory.h"
#include "core/model/problem.h"

namespace dikin {

/// The iteration table and a summary, for a terminal.
std::string runReport(const Problem& problem, const Trajectory& trajectory);

}  // namespace dikin
