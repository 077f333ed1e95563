#include "core/metric/interval_flow.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/algebra/decompositions.h"
#include "core/algebra/fixed_size.h"
#include "core/algebra/products.h"
#include "core/algebra/unrolled_cholesky.h"

namespace dikin {
namespace {

/// Jv for the v that minimises ‖diag(scale)·Jv − target‖, by the normal equations. There are `Size` columns.
template <int Size>
Vector nearestByNormalEquations(const Matrix& jacobian, const Vector& scale, const Vector& target) {
  if constexpr (Size == Eigen::Dynamic) {
    Vector v = jacobian.transpose() * Vector(scale.cwiseProduct(target));
    Cholesky(sumOverRows(jacobian, scale.cwiseAbs2())).solveInPlace(v);
    return jacobian * v;
  } else {
    using Factor = UnrolledCholesky<Size>;
    typename Factor::Square normal = Factor::Square::Zero();
    typename Factor::Column right = Factor::Column::Zero();
    for (Index i = 0; i < jacobian.rows(); ++i) {
      const typename Factor::Column row = scale[i] * jacobian.block<1, Size>(i, 0).transpose();
      normal += row.lazyProduct(row.transpose());
      right += target[i] * row;
    }

    Factor factor;
    if (!factor.factor(normal)) return Vector::Constant(jacobian.rows(), kNotANumber);
    return jacobian.leftCols<Size>().lazyProduct(factor.solveUpper(factor.solveLower(right)));
  }
}

}  // namespace

IntervalFlow::IntervalFlow(std::shared_ptr<const Barrier> barrier, const BarrierPoint& point, Position from)
    : barrier_(std::move(barrier)), from_(std::move(from)), jacobian_(point.coordinateJacobian()) {
  hasTerm_ = (stiffness(from_.slacks).array() > 0).cast<double>();
  const Matrix toLocal = pivotedQr(hasTerm_.asDiagonal() * jacobian_).solve(Matrix(hasTerm_.asDiagonal()));
  toVariables_ = point.directions() * toLocal;

  constexpr double kModestCondition = 100;
  isWellScaled_ = jacobian_.norm() * toLocal.norm() < kModestCondition;
}

Vector IntervalFlow::ratesOf(const Vector& velocity) const {
  const UnitForm& form = *barrier_->form;
  Vector rates(form.size());
  for (Index i = 0; i < form.size(); ++i) rates[i] = form.valueOf(form.coordinates[i].form, velocity);
  return rates;
}

GeodesicPoint IntervalFlow::pointOf(const Knot& knot) const {
  constexpr double kCloseToBound = 1e-3;  // Of the way travelled: the sum then loses three digits.
  const UnitForm& form = *barrier_->form;
  Vector x = from_.x + toVariables_ * changeBetween(from_.slacks, knot.slacks);
  Vector velocity = toVariables_ * knot.velocity;

  // Close to a bound, a variable's own slack and rate say more than those sums do.
  for (Index i = 0; i < form.size() && form.coordinates[i].form < x.size(); ++i) {
    const Coordinate& interval = form.coordinates[i];
    const IntervalBarrier& term = barrier_->intervals[i];
    const double nearby = kCloseToBound * std::abs(x[interval.form] - from_.x[interval.form]);
    if (term.countsLower() && knot.slacks(i, 0) < nearby)
      x[interval.form] = interval.lower + knot.slacks(i, 0);
    if (term.countsUpper() && knot.slacks(i, 1) < nearby)
      x[interval.form] = interval.upper - knot.slacks(i, 1);
    if (hasTerm_[i] > 0) velocity[interval.form] = knot.velocity[i];
  }

  Position position = positionOf(form, x);
  for (Index i = 0; i < form.size(); ++i) {
    if (hasTerm_[i] > 0) position.slacks.row(i) = knot.slacks.row(i);
  }
  Vector logits = logitsAt(form, position);
  return {std::move(position), std::move(velocity), std::move(logits)};
}

// The speed has a pole just beyond an end that is near an inequality. In the logit of the segment's own
// parameter the integrand is smooth and dies away at both ends, and there the trapezoidal rule converges
// fastest.
double IntervalFlow::segmentLength(const Position& from, const Position& to) const {
  constexpr double kStep = 0.25;
  constexpr double kNearest = 1e-120;  // Limits the number of nodes.
  const Vector change = changeBetween(from.slacks, to.slacks);
  double nearness = 1;
  for (Index i = 0; i < change.size(); ++i) {
    const double leastSlack =
        std::min(from.slacks.row(i).cwiseAbs().minCoeff(), to.slacks.row(i).cwiseAbs().minCoeff());
    nearness = std::min(nearness, leastSlack / std::abs(change[i]));
  }

  const int reach = static_cast<int>((30 - std::log(std::max(nearness, kNearest))) / kStep);
  double length = 0;
  for (int k = -reach; k <= reach; ++k) {
    const double t = 1 / (1 + std::exp(-k * kStep));
    const double rest = 1 / (1 + std::exp(k * kStep));
    length += kStep * t * rest * speed(rest * from.slacks + t * to.slacks, change);
  }
  return length;
}

Vector IntervalFlow::stiffness(const Slacks& slacks) const {
  return Vector::NullaryExpr(slacks.rows(), [&](Index i) {
    return std::sqrt(barrier_->intervals[i].curvature(slacks(i, 0), slacks(i, 1)));
  });
}

Vector IntervalFlow::arcLengths(const Slacks& slacks) const {
  return Vector::NullaryExpr(
      slacks.rows(), [&](Index i) { return barrier_->intervals[i].arcLength(slacks(i, 0), slacks(i, 1)); });
}

// With the rows sorted by size, a pivoted QR is accurate however unequal they are.
Matrix IntervalFlow::tangentBasis(const Vector& scale) const {
  const Matrix scaled = scale.asDiagonal() * jacobian_;
  const Vector sizes = scaled.rowwise().squaredNorm();
  std::vector<Index> order(scaled.rows());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Index a, Index b) { return sizes[a] > sizes[b]; });
  const Matrix sorted = pivotedQr(scaled(order, Eigen::indexing::all)).q(scaled.cols());
  Matrix basis(scaled.rows(), scaled.cols());
  basis(order, Eigen::indexing::all) = sorted;
  return basis;
}

GeodesicFlow::Basis IntervalFlow::basisAt(const Slacks& slacks) const {
  const Vector scale = stiffness(slacks);
  const Matrix basis = tangentBasis(scale);
  return {Vector((scale.array() > 0).select(scale.cwiseInverse(), 0)).asDiagonal() * basis, basis};
}

// Alone, each coordinate would accelerate by −b‴v²/(2b″). The equation projects that onto the free
// directions.
Vector IntervalFlow::acceleration(const Slacks& slacks, const Vector& velocity) const {
  const Vector scale = stiffness(slacks);
  Vector rightHandSide = Vector::Zero(scale.size());
  for (Index i = 0; i < scale.size(); ++i) {
    if (scale[i] == 0) continue;
    rightHandSide[i] = -barrier_->intervals[i].thirdDerivative(slacks(i, 0), slacks(i, 1)) * velocity[i] *
                       velocity[i] / (2 * scale[i]);
  }
  // While the terms are of like size, the normal equations lose few digits, and take far less time.
  constexpr double kLikeSize = 200;
  const double least = (scale.array() > 0).select(scale, kInfinity).minCoeff();
  if (isWellScaled_ && scale.maxCoeff() < kLikeSize * least) {
    Vector projected = withFixedSize(jacobian_.cols(), [&](auto size) {
      return nearestByNormalEquations<size>(jacobian_, scale, rightHandSide);
    });
    projected.array() *= hasTerm_.array();
    return projected;
  }

  const Matrix basis = tangentBasis(scale);
  return (scale.array() > 0).select((basis * (basis.transpose() * rightHandSide)).cwiseQuotient(scale), 0);
}

}  // namespace dikin
