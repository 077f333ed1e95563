#pragma once

#include <cmath>

#include "core/algebra/algebra.h"

namespace dikin {

/// An axis below this share of the longest is the rounding of none.
inline constexpr double kFlatAxis = 1e-13;

/// The principal semi-axes of {Eu : ‖u‖ < 1} as columns, longest first.
Matrix principalAxes(const Matrix& axes);

/// middle + u·cos t + v·sin t
struct Ellipse {
  Vector3 middle;
  Vector3 u;
  Vector3 v;

  [[nodiscard]] Vector3 at(double angle) const { return middle + std::cos(angle) * u + std::sin(angle) * v; }
};

/// The curve on an ellipsoid, given by its principal semi-axes, that is its outline from an eye at
/// middle + sight/nearness. A nearness of zero is a parallel view. A flat ellipsoid is its own outline.
Ellipse outlineOf(const Vector3& middle, const Matrix3& axes, const Vector3& sight, double nearness);

}  // namespace dikin
