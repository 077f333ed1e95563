#pragma once

#include "core/method/neighbourhood.h"
#include "core/method/primal_dual.h"
#include "core/model/options.h"

namespace dikin {

// A start as the books give it: x with its slacks s, and the multipliers λ and y. These functions throw
// InputError at `place`, with the cause and with what would work.

/// Whether the options give more of the start than x.
bool hasFullStart(const Options& options);

/// Replaces those parts of the point that the options give.
void takeGivenParts(PrimalDualPoint& point, const SlackForm& form, const Options& options, SourcePlace place);

/// For a method that keeps to Gx + s = h and ∇f + Gᵀλ = Aᵀy. If the point has no y, any may serve.
void requireFeasiblePair(const PrimalDualPoint& point, const SlackForm& form, const Vector& gradient,
                         const Problem& problem, SourcePlace place);

void requireWithin(const Neighbourhood& neighbourhood, const PrimalDualPoint& point, SourcePlace place);

}  // namespace dikin
