#pragma once

#include "core/linear/polyhedron.h"
#include "core/model/monitor.h"

// Convexity in a curved problem, judged on a polyhedron that holds its region.
namespace dikin {

/// The constraints that are neither proved convex nor refuted. Throws InputError for one that is not convex.
std::vector<std::string> unprovedConstraints(const Problem& problem, const Polyhedron& region,
                                             const Monitor& monitor);

/// False if it is neither proved nor refuted. Throws UnfitFunction.
bool isObjectiveProvedConvex(const Problem& problem, const Polyhedron& region, const Monitor& monitor);

}  // namespace dikin
