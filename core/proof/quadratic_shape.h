#pragma once

#include <optional>
#include <vector>

#include "core/model/expression.h"

namespace dikin {

struct ExactQuadratic;

/// What a quadratic does where some affine forms are zero. It is decided exactly, and then rounded.
struct QuadraticShape {
  bool isAsTyped = true;  ///< Otherwise the data were rounded, and a close decision may be wrong.
  Vector
      negativeCurvature;  ///< A direction in which it bends down. If there is one, the rest is not filled in.

  std::vector<Vector> ties;  ///< It is linear along exactly those directions that are normal to all of these,
  Vector slope;              ///< and there this is its gradient.
  double minimum = -kInfinity;
  Vector minimiser;  ///< If the minimum is finite.

  [[nodiscard]] bool isConvex() const { return negativeCurvature.size() == 0; }
};

/// Variables that the minimum leaves free are taken from `nearby`. Nothing if it would take over a second.
std::optional<QuadraticShape> shapeOf(const ExactQuadratic& quadratic, const std::vector<AffineForm>& zeros,
                                      const Vector& nearby);

}  // namespace dikin
