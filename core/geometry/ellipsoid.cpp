#include "core/geometry/ellipsoid.h"

#include <Eigen/Cholesky>
#include <Eigen/SVD>

namespace dikin {

Matrix ellipsoidAxes(const BarrierPoint& point) {
  const Eigen::LLT<Matrix> factor(point.barrier().hessian);
  return factor.matrixL().solve(point.directions().transpose()).transpose();
}

// Jacobi's method keeps the short axes of a needle accurate, which the eigenvalues of EEᵀ would not.
Matrix principalAxes(const Matrix& axes) {
  if (axes.size() == 0) return Matrix::Zero(axes.rows(), 0);
  const Eigen::JacobiSVD<Matrix> svd(axes, Eigen::ComputeThinU);
  return svd.matrixU() * svd.singularValues().asDiagonal();
}

}  // namespace dikin
