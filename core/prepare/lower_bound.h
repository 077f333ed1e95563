#pragma once

#include "core/prepare/path_finder.h"

namespace dikin {

/// A value that a convex f stays above on the whole region as it was written, or −∞.
///
/// It is the least of the highest tangent plane of f, over `region` and the tangent planes of the curved
/// constraints: a linear programme. The planes are taken round `sample`, a point of the setup's path. They
/// are also taken very far along each of the `ways` in which x runs off, where a slope that is dying away has
/// vanished.
double boundByTangents(const Setup& setup, const Polyhedron& region, const PathSample& sample,
                       const std::vector<Vector>& ways, const Monitor& monitor);

}  // namespace dikin
