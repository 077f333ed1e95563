#pragma once

#include "core/model/problem.h"

namespace dikin {

/// The same problem with a smooth objective, and with rows, smooth constraints, cones and matrices only.
/// Variables and rows keep their places. Throws InputError for a non-smooth function that bends the wrong
/// way, or if the result is too large.
Problem inEpigraphForm(const Problem& written);

/// Whether it holds the root of a sum of squares that can all be zero, which is a norm in disguise.
bool hidesNonSmoothPoint(const Expression& expression, Index variableCount);

/// A point in the user's own variables, with values for the extra ones that are strictly inside if any are.
Vector withEpigraphVariables(const Problem& problem, const Vector& own);

/// The same for a construction's points. A vector leaves the epigraph variables as they are.
Construction withEpigraphVariables(const Problem& problem, Construction construction);

/// `stem` and the least number that makes it the name of no variable or constraint.
std::string freshName(const Problem& problem, const std::string& stem);

/// Adds excess ≤ 0, which must be affine, as a row that was not written.
void addDerivedRow(Problem& problem, const Expression& excess, const std::string& stem, SourcePlace place);

}  // namespace dikin
