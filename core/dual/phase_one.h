#pragma once

#include "core/study/study.h"

namespace dikin {

/// Minimise t with every inequality relaxed by t, as text, with a start that a large enough t makes interior.
/// Throws InputError unless the region is a polyhedron whose phase I can be read.
std::string writePhaseOne(const Problem& problem);

/// The point that a run of phase I gives the original problem: the iterate at `event` if its t is negative,
/// and otherwise the last one. It has no more digits than it needs.
/// Throws InputError, saying why, if there is none that is strictly inside.
Vector startFromPhaseOne(const Problem& original, const Study& phaseOne, std::size_t event);

}  // namespace dikin
