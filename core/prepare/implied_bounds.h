#pragma once

#include "core/linear/linear_oracle.h"

namespace dikin {

/// Limits on the variables over a polyhedron: its written bounds, and for the others any that hold, not the
/// closest.
struct ImpliedBounds {
  /// Column 0 limits −x, and column 1 limits x. Infinite where the region is open, and not a number where
  /// that is unknown.
  Eigen::MatrixX2d reach;
};

/// From single rows, and from a few linear programmes for all variables together. `oracle` is the
/// polyhedron's.
ImpliedBounds impliedBounds(const Polyhedron& polyhedron, LinearOracle& oracle, const Monitor& monitor);

/// The inequalities that single rows force to hold as equalities.
std::vector<Inequality> forcedInequalities(const Polyhedron& polyhedron);

}  // namespace dikin
