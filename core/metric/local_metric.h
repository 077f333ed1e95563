#pragma once

#include <numbers>

#include "core/barrier/sum_point.h"

namespace dikin {

/// The ordinary angle, from 0 to π.
double angleBetween(const Vector& u, const Vector& v);

inline double degreesOf(double radians) {
  return radians * 180 / std::numbers::pi;
}

/// The metric g = ∇²B at one point. Vectors are in the user's variables, and must keep the equalities.
class LocalMetric {
 public:
  /// `x` must be strictly inside.
  LocalMetric(std::shared_ptr<const Barrier> barrier, const Vector& x)
      : point_(std::move(barrier), Vector::Zero(x.size()), x) {}

  /// Throws NumericalFailure unless the position is strictly inside.
  void moveTo(const Position& position) { point_.moveTo(position); }
  [[nodiscard]] const Vector& x() const { return point_.position().x; }

  /// Columns that are orthonormal in g. The Dikin ellipsoid is {x + Eu : ‖u‖ < 1} for this matrix E.
  [[nodiscard]] const Matrix& axes() const { return point_.directions(); }
  /// The u with Eu = v.
  [[nodiscard]] Vector componentsOf(const Vector& v) const { return point_.toLocal(v); }

  /// uᵀgv
  [[nodiscard]] double inner(const Vector& u, const Vector& v) const {
    return componentsOf(u).dot(componentsOf(v));
  }
  [[nodiscard]] double norm(const Vector& v) const { return componentsOf(v).norm(); }
  [[nodiscard]] double angle(const Vector& u, const Vector& v) const {
    return angleBetween(componentsOf(u), componentsOf(v));
  }
  /// The unit vector that is orthogonal to `u`, in the plane of the two and on the side of `v`.
  [[nodiscard]] Vector orthogonalTo(const Vector& u, const Vector& v) const;
  /// The same for a `v` of our own choice, as long as can be to the eye. It is zero if there is one free
  /// direction.
  [[nodiscard]] Vector orthogonalTo(const Vector& u) const;
  /// The α at which x + αv meets the boundary; infinite if it never does.
  [[nodiscard]] double stepToBoundary(const Vector& v) const;

  /// ∇B
  [[nodiscard]] Vector gradient() const { return point_.gradient(); }
  /// The right side of the geodesic equation, ẍ = −½ g⁻¹∇³B[ẋ, ẋ].
  [[nodiscard]] Vector acceleration(const Vector& velocity) const {
    return point_.geodesicAcceleration(velocity);
  }
  /// Γ(u, v) = ½ g⁻¹∇³B[u, v]. A vector w is carried in parallel along a curve if ẇ = −Γ(ẋ, w).
  [[nodiscard]] Vector christoffel(const Vector& u, const Vector& v) const;
  /// Gauss's curvature. There must be two free directions.
  [[nodiscard]] double curvature() const;

 private:
  SumPoint point_;
};

}  // namespace dikin
