#pragma once

#include "core/prepare/path_finder.h"

// Each of these gives a setup its centre: the analytic one, or where that will not do, a point of the path.
namespace dikin {

/// For a closed region, from a point x inside. If f is astronomical at the analytic centre, the centre is a
/// point of the path at which f is moderate.
Setup centred(Setup closed, const Vector& x, const Monitor& monitor);

/// For an open polyhedron: a point on the path of the written constraints alone, about as far from the
/// optimum `best` as the closed setup's centre. Nothing if Newton's method finds no such point.
std::optional<Setup> centredInOpen(const PathFinder& finder, const Setup& closed, Box box,
                                   const Vector& best);

/// For a curved region, from a way down the path of the written constraints alone. The box, which only serves
/// pictures and bounds, holds the centre, the optimum and the `visited` points.
Setup centredOnDescent(const PathFinder& finder, const Descent& open, const std::vector<Vector>& visited);

/// The same setup under a family that gives the same constraints other terms.
Setup underFamily(Setup setup, const BarrierFamily& family, const Monitor& monitor);

/// The same with the problem's weights. All that comes before does without them, since they change neither
/// the region nor the status.
Setup withWeights(Setup setup, const Monitor& monitor);

}  // namespace dikin
