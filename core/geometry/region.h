#pragma once

#include "core/geometry/embedding.h"
#include "core/geometry/polytope.h"

#include <functional>

namespace dikin {

/// The feasible set in the coordinates of a picture.
struct Region {
  std::vector<HalfSpace> sides;
  std::vector<std::pair<AddedSide, HalfSpace>>
      secondSides;  ///< Those that the barrier adds to rows that have one.
  Extent box;       ///< The variables' box; without one, the part of space worth showing.
  Extent bounds;    ///< Of the feasible set, or the box if that is empty.
  /// The tangent planes of its curved surfaces, if it has any, for a window. Magnified across, a surface
  /// needs more of them.
  std::function<std::vector<HalfSpace>(const Extent& window, bool isMagnified)> curvedSidesIn;
  bool isExact = true;

  /// The sides, followed by a curved surface's tangent planes for this window.
  [[nodiscard]] std::vector<HalfSpace> sidesIn(const Extent& window) const;
};

Region regionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor);

/// The extent, widened on every side by a share of its size.
inline Extent grown(const Extent& extent, double share) {
  return {extent.min() - share * extent.sizes(), extent.max() + share * extent.sizes()};
}

}  // namespace dikin
