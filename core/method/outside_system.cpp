#include "core/method/outside_system.h"
#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"

#include <algorithm>
#include <numeric>

namespace dikin {
namespace {

constexpr double kDependentRow = 1e-12;  // What is left of a unit row that others explain.

Vector inverseLengths(const Matrix& rows) {
  return rows.rowwise().norm().unaryExpr([](double length) { return length > 0 ? 1 / length : 0; });
}

/// An orthonormal basis whose first `rank` columns span the rows, the longest first. A variable that is in no
/// row keeps its own axis, so that a huge step along it leaves no rounding in the others.
struct RowSpace {
  explicit RowSpace(const Matrix& rows) : basis(Matrix::Identity(rows.cols(), rows.cols())) {
    if (rows.size() == 0) return;
    const Vector sizes = rows.cwiseAbs().colwise().maxCoeff();
    std::vector<Index> order(sizes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](Index j) { return sizes[j]; });
    const Qr factor = pivotedQr(rows(Eigen::indexing::all, order).transpose());
    basis(order, Eigen::indexing::all) = factor.q();
    rank = (factor.diagonalOfR().array().abs() > kDependentRow).count();
  }

  Matrix basis;
  Index rank = 0;
};

}  // namespace

OutsideSystem::OutsideSystem(const SlackForm& form, const Matrix& hessian, const Vector& units)
    : form_(form), hessian_(hessian), inverse_(Matrix::Zero(units.size(), form.values.size())) {
  const Vector scales = inverseLengths(form.equalities * units.asDiagonal());
  const Matrix equalities = scales.asDiagonal() * form.equalities * units.asDiagonal();
  const RowSpace fixed(equalities);
  if (fixed.rank > 0) {
    const Matrix across = fixed.basis.leftCols(fixed.rank);
    const Matrix acrossInUnits = units.asDiagonal() * across;
    inverse_ = acrossInUnits * Qr(equalities * across).solve(Matrix(scales.asDiagonal()));
  }
  const Matrix within = fixed.basis.rightCols(units.size() - fixed.rank);
  Matrix restraints(form.inequalities.rows() + hessian.rows(), units.size());
  restraints.topRows(form.inequalities.rows()) = form.inequalities * units.asDiagonal();
  if (hessian.size() > 0) restraints.bottomRows(hessian.rows()) = hessian * units.asDiagonal();
  const Matrix unitRestraints = inverseLengths(restraints).asDiagonal() * restraints;
  const RowSpace restrained(unitRestraints * within);
  free_ = units.asDiagonal() * within;
  if (restrained.rank < within.cols()) free_ = free_ * Matrix(restrained.basis.leftCols(restrained.rank));

  if (hessian.size() == 0 || free_.cols() == 0) return;
  const auto [curvatures, axes] = eigensystemOf(formInBasis(hessian, free_));
  const double flat = kRoundingTolerance * curvatures.cwiseAbs().maxCoeff();
  if (curvatures.minCoeff() < -flat) return;
  const Matrix directions = free_ * axes;
  const Vector inverses = (curvatures.array() > flat).select(curvatures.cwiseInverse(), 0);
  inverseHessian_ = sumOverColumns(directions, inverses);
}

// L(x + d) = L(x) + rᵀd + ½dᵀHd is least at d = −H⁻¹r.
std::optional<OutsideSystem::LagrangianMinimum> OutsideSystem::minimumFrom(const Vector& gradient) const {
  if (inverseHessian_.size() == 0) return std::nullopt;
  const Vector move = -(inverseHessian_ * gradient);
  const Vector change = curving(move);
  const Vector equalityMultipliers = inverse_.transpose() * (gradient + change);
  const Matrix sizesOfHessian = hessian_.cwiseAbs();
  const Vector sizesOfMove = move.cwiseAbs();
  return LagrangianMinimum{.move = move,
                           .fall = -move.dot(gradient + change / 2),
                           .slope = gradient + change - form_.equalities.transpose() * equalityMultipliers,
                           .slopeError = kRoundingTolerance * (sizesOfHessian * sizesOfMove),
                           .equalityMultipliers = equalityMultipliers};
}

Vector OutsideSystem::curving(const Vector& move) const {
  return hessian_.size() > 0 ? Vector(hessian_ * move) : Vector::Zero(move.size());
}

PrimalDualDirection OutsideSystem::direction(const PrimalDualPoint& point, const Residuals& residuals,
                                             const Vector& gradient, const DirectionRule& rule) const {
  // The weights λ/s span many powers of ten. With the heaviest inequalities as the first axes, they do not
  // swamp the directions along an optimal face.
  const Vector rootsOfWeights = (point.multipliers / point.slacks).sqrt();
  const Matrix weighted = rootsOfWeights.asDiagonal() * form_.inequalities;
  const Matrix axes = free_ * RowSpace(weighted * free_).basis;

  const Matrix inequalities = form_.inequalities * axes;
  const Vector arrival = -(inverse_ * residuals.equalities);
  const PrimalDualSystem system(inequalities, point, residuals.inequalities + form_.inequalities * arrival,
                                axes.transpose() * (gradient + curving(arrival)),
                                {hessian_.size() > 0 ? formInBasis(hessian_, axes) : Matrix()});
  PrimalDualDirection direction = rule(system, point);
  direction.affine = arrival + axes * direction.affine;
  PrimalDualPoint& change = direction.change;
  change.x = arrival + axes * change.x;
  change.equalityMultipliers =
      inverse_.transpose() *
      (residuals.dual + curving(change.x) + form_.inequalities.transpose() * change.multipliers.matrix());
  return direction;
}

}  // namespace dikin
