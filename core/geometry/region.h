#pragma once

#include <deque>
#include <mutex>

#include "core/geometry/curved_boundary.h"
#include "core/geometry/solid.h"

namespace dikin {

/// A camera that stands still, or only orbits, asks again for the same windows.
struct RecentSolids {
  std::mutex mutex;
  std::deque<std::pair<Extent, std::shared_ptr<const Solid>>> solids;
};

/// The feasible set in the coordinates of a picture.
struct Region {
  std::vector<HalfSpace> inequalities;
  std::vector<HalfSpace> boxFacets;  ///< The bounds on the variables that are the picture's axes.
  std::vector<std::pair<AddedBound, HalfSpace>>
      impliedBoundsOfRows;  ///< Those that the barrier adds to rows that have one.
  Extent box;               ///< The variables' box; without one, the part of space worth showing.
  Extent bounds;            ///< Of the feasible set, or the box if that is empty.
  std::shared_ptr<const CurvedBoundary> curved;  ///< If it has any.
  bool isExact = true;
  /// Copies share it, so one that is then changed needs a new one.
  std::shared_ptr<RecentSolids> recent = std::make_shared<RecentSolids>();

  /// The inequalities, followed by a curved surface's tangent planes for this window.
  [[nodiscard]] std::vector<HalfSpace> inequalitiesIn(const Extent& window) const;
  /// Any thread may ask.
  [[nodiscard]] std::shared_ptr<const Solid> solidIn(const Extent& window, int dimension) const;
  /// The written constraint of which this is a tangent plane, if any.
  [[nodiscard]] const CurvedConstraint* curveOf(const HalfSpace& inequality) const {
    return curved ? curved->constraintOf(inequality.patch) : nullptr;
  }
};

Region regionOf(const Prepared& prepared, const Embedding& embedding, const Monitor& monitor);

/// The extent, widened on every side by a share of its size.
inline Extent grown(const Extent& extent, double share) {
  return {extent.min() - share * extent.sizes(), extent.max() + share * extent.sizes()};
}

inline Extent around(const Vector3& middle, const Vector3& reach) {
  return {middle - reach, middle + reach};
}

}  // namespace dikin
