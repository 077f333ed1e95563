#include "core/geometry/ellipsoid.h"
#include "core/algebra/decompositions.h"

#include <Eigen/Geometry>

namespace dikin {

// Jacobi's method keeps the short axes of a needle accurate, which the eigenvalues of EEᵀ would not.
Matrix principalAxes(const Matrix& axes) {
  if (axes.size() == 0) return Matrix::Zero(axes.rows(), 0);
  const SingularSystem svd = singularSystemOf(axes);
  return svd.left * svd.values.asDiagonal();
}

Ellipse outlineOf(const Vector3& middle, const Matrix3& axes, const Vector3& sight, double nearness) {
  if (axes.col(2).norm() <= kFlatAxis * axes.col(0).norm()) return {middle, axes.col(0), axes.col(1)};
  // Where the ellipsoid is the unit ball, the outline is a circle.
  const Vector3 eye = (axes.transpose() * sight).cwiseQuotient(axes.colwise().squaredNorm().transpose());
  const Vector3 normal = eye.normalized();
  const double offset = std::min(0.9, nearness / eye.norm());
  const Vector3 u = std::sqrt(1 - offset * offset) * normal.unitOrthogonal();
  return {middle + offset * (axes * normal), axes * u, axes * normal.cross(u)};
}

}  // namespace dikin
