#pragma once

#include "core/method/primal_dual.h"
#include "core/method/worksheet.h"

namespace dikin {

// A primal-dual step as the books write it, for min cᵀx with Ax = b and x ≥ 0. Their x is our vector of
// slacks, and their s is our λ.

/// A, b and c, the iterate, and both residuals.
void writeStandardPair(Worksheet& sheet);

/// The block system, the normal equations, and their solution. The products aim at `targets`, and `aim` is
/// the formula of those, as it is to follow XSe.
void writeStandardDirection(Worksheet& sheet, const Eigen::ArrayXd& targets, const std::string& aim);

/// The next iterate. `dualAlpha` is what the length of the dual step is called.
void writeStandardIterate(Worksheet& sheet, const std::string& dualAlpha);

}  // namespace dikin
