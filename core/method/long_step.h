#pragma once

#include "core/method/setup.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"

namespace dikin {

/// The long-step path-following algorithm of section 7.2.
Trajectory longStep(const Setup& setup, const Options& options, const Monitor& monitor);

}  // namespace dikin
