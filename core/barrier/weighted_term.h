#pragma once

#include "core/barrier/term.h"

namespace dikin {

/// w·T, for a term T and a weight w > 0.
std::shared_ptr<const BarrierTerm> weightedTerm(const BarrierTerm& term, double weight);

}  // namespace dikin
