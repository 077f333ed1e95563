#pragma once

#include "core/method/worksheet.h"

// The parts of an explanation that the primal-dual methods share.
namespace dikin {

/// One entry for each side.
std::string inequalityColumn(const Vector& entries);

/// The problem with its slacks, and x, s, λ and μ.
void writePair(Worksheet& sheet);
/// Writes ∇f and the matrix M of the system for Δx, and returns them.
PlainDerivatives writePairMetric(Worksheet& sheet);

/// The system for the recorded σ, its solution, and the two parts of that.
void writePairDirection(Worksheet& sheet);
/// λ after a step along Δλ whose length is called `alpha`. The sheet must be about to move.
void writeNextMultipliers(Worksheet& sheet, const std::string& alpha);
/// α, and the next x and λ, of a method that takes one step in all variables.
void writePairMove(Worksheet& sheet, const std::string& howLong);

}  // namespace dikin
