#pragma once

#include "core/resolve/evaluator.h"

namespace dikin {

/// Adds a clause to the problem, as bounds, rows and curved constraints. Between vectors it holds entry by
/// entry, and between square matrices it is a matrix inequality. `objective` tells the number t of Ax ≤ t
/// from data that were forgotten. Throws InputError.
void addClause(const Clause& clause, const Node& objective, Evaluator& evaluator, ProblemBuilder& builder);

}  // namespace dikin
