#pragma once

#include "core/proof/proofs.h"

// Rays in the written region along which the objective is linear. They are all found for linear and quadratic
// objectives; for others, those are found that move no curved term's argument.
namespace dikin {

std::optional<Vector> fallingLinearRay(const Setup& setup, const ObjectiveFacts& facts,
                                       const Polyhedron& region, const Monitor& monitor);

/// Whether there is one along which f does not rise, so that a barrier would draw x(μ) away for ever.
bool hasLevelRay(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                 const Monitor& monitor);

}  // namespace dikin
