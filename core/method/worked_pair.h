#pragma once

#include "core/method/prediction.h"
#include "core/method/worksheet.h"

namespace dikin {

// The parts of an explanation that the primal-dual methods share. Each is written for Gx + s = h, or in
// standard form if the sheet's notation is.

/// One entry for each inequality.
std::string inequalityColumn(const Vector& entries);

/// The problem's data, the iterate and μ.
void writePair(Worksheet& sheet);

/// For a method that may start outside.
void writeResiduals(Worksheet& sheet);

/// The system for the recorded σ, its solution, and the two parts of that.
void writePairDirection(Worksheet& sheet);

/// Mehrotra's predictor, the σ that it leads to, and the corrector's system with its solution.
void writeCorrectedDirection(Worksheet& sheet, const Prediction& prediction);

// For these two, the sheet must be about to move.

/// α and the next iterate, of a method that takes one step in all variables.
void writePairMove(Worksheet& sheet, const std::string& howLong);

/// The same for steps that go this fraction of the way to the boundary.
void writeMoveByFraction(Worksheet& sheet, double fraction, bool areSeparate);

}  // namespace dikin
