#pragma once

#include <vector>

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"

namespace dikin {

/// A non-empty polyhedron, restated so that it has a strict interior and equalities of full rank.
struct Interior {
  Polyhedron polyhedron;  ///< Tight inequalities are equalities; dependent equalities are dropped.
  Vector x;               ///< Strictly inside every inequality.
  std::vector<Inequality> tightInequalities;  ///< Inequalities that hold with equality on the whole set.
  std::vector<Index> dependents;              ///< Equalities, as forms, that follow from earlier ones.
};

/// Inequalities that cannot all hold, and could if any one were dropped. Empty if the polyhedron is not.
/// Inequalities of one form that cross by no more than rounding are made equal.
std::vector<Inequality> findConflict(Polyhedron& polyhedron, const Monitor& monitor);

Interior findInterior(Polyhedron polyhedron, const Monitor& monitor);

}  // namespace dikin
