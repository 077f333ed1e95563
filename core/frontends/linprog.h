#pragma once

#include "core/frontends/script_evaluator.h"
#include "core/resolve/problem_builder.h"
#include "core/syntax/account.h"

namespace dikin {

/// The problem that a call of linprog states, from that word on. Both languages minimise cᵀx subject to Ax ≤
/// b, equalities and bounds, but only SciPy's variables are at least 0 by default. Throws InputError.
ProblemBuilder readLinprogCall(const TokenLine& call, Language language, ScriptEvaluator& evaluator,
                               Account& account);

}  // namespace dikin
