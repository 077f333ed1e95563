#include "core/barrier/dikin_ellipsoid.h"
#include "core/algebra/decompositions.h"

namespace dikin {
namespace {

Matrix scaledByHessian(const Matrix& directions, const BarrierPoint& point) {
  return Cholesky(point.hessian()).solveLower(directions.transpose()).transpose();
}

}  // namespace

Matrix ellipsoidAxes(const BarrierPoint& point) {
  return scaledByHessian(point.directions(), point);
}

Matrix ellipsoidAxes(const BarrierPoint& point, const Matrix& projection) {
  return scaledByHessian(projection * point.directions(), point);
}

}  // namespace dikin
