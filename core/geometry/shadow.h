#pragma once

#include <functional>

#include "core/geometry/polytope.h"

namespace dikin {

/// A point of a convex set that is farthest in the given direction.
using Support = std::function<Vector3(const Vector3& direction)>;

struct Shadow {
  std::vector<HalfSpace> inequalities;
  bool isExact = true;  ///< Otherwise the questions ran out, and the true set is somewhat larger.
};

/// The inequalities of a convex set that is known only by its farthest points. The set spans the columns of
/// `span` from `inside`. Each side of the hull so far is pushed outward until none moves.
Shadow shadowOf(const Support& farthest, const Vector3& inside, const Matrix& span, int dimension,
                int mostQuestions);

}  // namespace dikin
