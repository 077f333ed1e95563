#pragma once

#include "core/geometry/polytope.h"
#include "core/model/curved_shapes.h"

namespace dikin {

/// A curved constraint as a picture has it.
struct Surface {
  CurvedConstraint constraint;
  Excess excess;
  bool hasOtherBranch =
      false;  ///< Beyond the flat inequalities it may have values where it is not convex, as 1/x has.
};

/// The problem's variables at a point v of a picture are origin + back·v.
struct Placement {
  Vector origin;
  Matrix back;
};

/// Tangent planes that wrap the surfaces within the window, to about a pixel. Their patches count the
/// surfaces from 1. Each surface is wrapped whole unless `within` is given, which spares what the others and
/// those inequalities cut away. All must have a value at `defined`.
std::vector<HalfSpace> tangentPlanesOf(const std::vector<Surface>& surfaces, const Placement& placement,
                                       const Vector& defined, const Extent& window, int dimension,
                                       const std::vector<HalfSpace>* within);

}  // namespace dikin
