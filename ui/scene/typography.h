#pragma once

#include <QString>
#include <string>

#include "core/prepare/prepare.h"

namespace dikin {

// Numbers, names and formulas as a textbook prints them: −1.5×10⁻⁷, x₁, ≤.

/// A dash for a value that does not exist.
QString numberText(double value, int digits = 4);
QString powerOfTenText(int exponent);
/// To a tenth of a degree.
QString degreesText(double radians);
QString tupleText(const Vector& point, int digits = 4);
QString symbolText(const std::string& name);

/// "3x + 2y ≤ 18", or the row's name if that would be too long for a label.
QString constraintText(const Problem& problem, Inequality inequality, bool isEquality);
/// "3x + 2y ≥ 0", for a side that the barrier added.
QString constraintText(const Problem& problem, const CurvedConstraint& constraint);
QString addedBoundText(const Problem& problem, const AddedBound& added);
/// The barrier's formula, and the sides that it has beyond the written ones.
QString barrierText(const Prepared& prepared);
/// "x + y ≤ 6, weight 30"
QString withWeight(const QString& text, const Weight& weight);

/// One label for all the copies of a thing: "x + y ≤ 6  ×30". With no copies of its own, it is empty.
QString withCopies(const QString& text, int copies);

/// "max 3x + 5y"
QString objectiveText(const Problem& problem);

}  // namespace dikin
