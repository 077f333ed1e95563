#pragma once

#include "core/dual/dual_study.h"

namespace dikin {

/// Gives the options the multipliers that belong to this point of the dual problem. False if the method
/// cannot begin there, and the options then stay as they are. The primal must be a primal-dual method's run.
bool setDualStart(Options& options, const Study& primal, const DualStudy& dual, const Vector& prices);

}  // namespace dikin
