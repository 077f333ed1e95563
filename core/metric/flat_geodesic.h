#pragma once

#include "core/barrier/barrier.h"
#include "core/metric/geodesic.h"

// Under a barrier B = Σ h(xⱼ), with one term for each variable, the space is flat. A geodesic is then a
// straight line in the arc lengths uⱼ = ∫ √h″ dxⱼ, and is defined for every t. For the paper's barrier uⱼ is
// the logit, and the line is (3.2).
namespace dikin {

Geodesic flatGeodesicWith(std::shared_ptr<const Barrier> barrier, const Position& from,
                          const Vector& velocity);
Geodesic flatGeodesicTo(std::shared_ptr<const Barrier> barrier, const Position& from, const Position& to);

}  // namespace dikin
