#pragma once

#include "core/method/worksheet.h"

// The parts of an explanation that the primal-dual methods share.
namespace dikin {

/// One entry for each side.
std::string sidesColumn(const Vector& entries);

/// The problem in standard form, and x, s, λ and μ.
void writePair(Worksheet& sheet);
/// Writes ∇f and the matrix M of the system for Δx, and returns them.
PlainDerivatives writePairMetric(Worksheet& sheet);

/// The system for the recorded σ, its solution, and the two parts of that.
void writePairDirection(Worksheet& sheet);

}  // namespace dikin
