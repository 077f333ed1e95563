#pragma once

#include <vector>

#include "core/linear/polyhedron.h"
#include "core/proof/growth_rate.h"

namespace dikin {

/// A curve that runs off to infinity: x(t) = start + Σ gₖ(t)·dₖ, where each gₖ grows more slowly than the one
/// before. A ray has one direction. Under y ≥ x², x can only grow along a curve with two.
struct Escape {
  struct Leg {
    Vector direction;       ///< dₖ
    GrowthRate::Term pace;  ///< gₖ
  };

  Vector start;
  std::vector<Leg> legs;
};

/// Of an expression's value along the curve.
GrowthRate growthAlong(const Escape& escape, const Expression& expression);

/// Whether the curve, which starts inside, is proved to stay inside from some point on.
bool staysInside(const Escape& escape, const Polyhedron& region);
bool staysInside(const Escape& escape, const CurvedConstraint& constraint);

}  // namespace dikin
