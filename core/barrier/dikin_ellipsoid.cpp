#include "core/barrier/dikin_ellipsoid.h"

#include <Eigen/Cholesky>

namespace dikin {
namespace {

Matrix scaledByHessian(const Matrix& directions, const BarrierPoint& point) {
  return point.hessian().llt().matrixL().solve(directions.transpose()).transpose();
}

}  // namespace

Matrix ellipsoidAxes(const BarrierPoint& point) {
  return scaledByHessian(point.directions(), point);
}

Matrix ellipsoidAxes(const BarrierPoint& point, const Matrix& projection) {
  return scaledByHessian(projection * point.directions(), point);
}

}  // namespace dikin
