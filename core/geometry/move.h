#pragma once

#include "core/geometry/geodesic.h"

namespace dikin {

/// A vector d at a point x, and the two ways to follow it. Lemma 7.2 says that x + d is inside if ‖d‖ < 1.
/// The end of the geodesic, expₓ(d), is inside whatever the length of d.
struct Move {
  Position from;
  Vector vector;
  double norm = 0;                ///< ‖d‖ = √(dᵀgd)
  bool isInside = false;          ///< Whether x + d satisfies every written inequality strictly.
  std::optional<Geodesic> curve;  ///< From x to expₓ(d), unless double precision cannot follow it.

  [[nodiscard]] Vector tip() const { return from.x + vector; }
};

/// Throws InputError unless x is strictly inside and d keeps the equalities.
Move traceMove(const Prepared& prepared, const Construction& asked, const Monitor& monitor = {});

/// The same move with d turned through an angle. Its norm stays, so x + d goes round an ellipse.
Move turnedMove(const Prepared& prepared, const Move& move, double angle);

/// The norm of the longest vector in the direction of the turned d that stays within the barrier's region.
/// Lemma 7.2 says that it is at least 1.
double normToBoundary(const Prepared& prepared, const Move& move, double angle);

}  // namespace dikin
