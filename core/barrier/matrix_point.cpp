#include "core/barrier/matrix_point.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/input_error.h"

namespace dikin {
namespace {

/// (b′(λᵢ) − b′(λⱼ))/(λᵢ − λⱼ) for λᵢ ≥ λⱼ, in a form that does not cancel and becomes b″ where they meet.
double dividedDifference(BarrierKind kind, const Eigen::RowVector2d& high, const Eigen::RowVector2d& low) {
  const double logPart = 1 / (high[0] * low[0]) + 1 / (high[1] * low[1]);
  if (kind == BarrierKind::Log) return logPart;
  const double gap = std::max(0.0, high[0] < high[1] ? high[0] - low[0] : low[1] - high[1]);
  const auto logSlope = [&](double from) {
    return gap > 1e-17 * from ? std::log1p(gap / from) / gap : 1 / from;
  };
  return logPart + 2 * (logSlope(low[0]) + logSlope(high[1])) / high.sum();
}

/// The matrix C with C•X = coefficientsᵀx; an entry off the diagonal stands in X twice.
Matrix dualMatrixOf(const Vector& coefficients) {
  const Matrix doubled = symmetricOf(coefficients);
  return (doubled + Matrix(doubled.diagonal().asDiagonal())) / 2;
}

Vector coefficientsOf(const Matrix& dual) {
  return entriesOf(2 * dual - Matrix(dual.diagonal().asDiagonal()));
}

Matrix equalityNormals(const UnitForm& form) {
  Matrix normals(form.variableCount(), std::ssize(form.equalities));
  for (Index k = 0; k < normals.cols(); ++k) normals.col(k) = form.normalOf(form.equalities[k].form);
  return normals;
}

Vector eigenvaluesOf(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Matrix>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
}

}  // namespace

MatrixPoint::MatrixPoint(std::shared_ptr<const UnitForm> form, BarrierKind kind, const Vector& cost,
                         const Vector& x, double margin) {
  const Matrix free =
      Matrix(equalityNormals(*form).householderQr().householderQ()).rightCols(form->freeDirections());
  // What the equalities fix is taken out of the cost, so that a constant objective has none left.
  const Vector freeCost = free.transpose() * cost;
  const bool isConstant = freeCost.norm() <= kRoundingTolerance * cost.norm();
  const Position position = positionOf(*form, x);
  std::vector<IntervalBarrier> terms = barrierTerms(kind, *form);
  shared_ = std::make_shared<const Shared>(
      Shared{std::move(form), kind, std::move(terms), free, free * freeCost * (isConstant ? 0 : 1), margin});
  moveTo(position);
}

MatrixPoint::Parts MatrixPoint::partsAt(const Slacks& coordinates, const Slacks& eigenvalues) const {
  const Index size = eigenvalues.rows();
  const Index count = coordinates.rows() + size * (size + 1) / 2;
  Parts parts{0, Vector::Zero(count), Vector(count)};
  Index next = 0;
  const auto add = [&](const Jet& term) {
    parts.value += term.value;
    parts.slopes[next] = term.slope;
    parts.curvatures[next++] = term.curvature;
  };
  for (Index i = 0; i < coordinates.rows(); ++i)
    add(shared_->terms[i].jet(coordinates(i, 0), coordinates(i, 1)));
  for (Index i = 0; i < size; ++i) {
    add(IntervalBarrier(shared_->kind, {}).jet(eigenvalues(i, 0), eigenvalues(i, 1)));
    for (Index j = i + 1; j < size; ++j) {
      add({.curvature = 2 * dividedDifference(shared_->kind, eigenvalues.row(j), eigenvalues.row(i))});
    }
  }
  return parts;
}

// The local coordinates make the Hessian the identity. They come from a pivoted QR factorisation with the
// rows sorted by size, which stays accurate when eigenvalues differ by many orders of magnitude.
void MatrixPoint::evaluate() {
  const UnitForm& form = *shared_->form;
  const Matrix& basis = spectrum_.vectors;
  const Matrix& free = shared_->freeDirections;
  position_.slacks.resize(coordinates_.rows() + basis.rows(), 2);
  position_.slacks << coordinates_, spectrum_.values;
  if (!(position_.slacks.array() > 0).all()) {
    throw NumericalFailure("the matrix is closer to the boundary than double precision can tell");
  }
  const Vector eigenvalues = spectrum_.values.col(0).array() - shared_->margin;
  position_.x = entriesOf(basis * eigenvalues.asDiagonal() * basis.transpose());
  parts_ = partsAt(coordinates_, spectrum_.values);

  const Index count = parts_.slopes.size();
  const Vector stiffness = parts_.curvatures.cwiseSqrt();
  Matrix scaled(count, free.cols());
  for (Index j = 0; j < free.cols(); ++j) {
    for (Index i = 0; i < form.size(); ++i)
      scaled(i, j) = form.valueOf(form.coordinates[i].form, free.col(j));
    scaled.col(j).tail(free.rows()) = entriesOf(basis.transpose() * symmetricOf(free.col(j)) * basis);
  }
  scaled = stiffness.asDiagonal() * scaled;
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](Index i) { return stiffness[i]; });
  rates_ = Matrix::Identity(count, free.cols());
  if (free.cols() > 0) {
    rates_(order, Eigen::all) =
        Matrix(Matrix(scaled(order, Eigen::all)).colPivHouseholderQr().householderQ() * rates_);
  }
  rates_ = stiffness.cwiseInverse().asDiagonal() * rates_;

  directions_.resize(free.rows(), free.cols());
  for (Index j = 0; j < free.cols(); ++j) {
    directions_.col(j) = entriesOf(basis * symmetricOf(rates_.col(j).tail(free.rows())) * basis.transpose());
  }
  reducedCost_ = rates_.bottomRows(free.rows()).transpose() *
                 coefficientsOf(basis.transpose() * dualMatrixOf(shared_->cost) * basis);
  barrier_ = {parts_.value, rates_.transpose() * parts_.slopes, Matrix::Identity(free.cols(), free.cols())};
}

void MatrixPoint::moveTo(const Position& position) {
  const Matrix matrix = symmetricOf(position.x);
  Slacks ends(matrix.rows(), 2);
  ends.rowwise() = Eigen::RowVector2d(shared_->margin, 1 + shared_->margin);
  spectrum_ = perturbed(ends, matrix);
  coordinates_ = position.slacks.topRows(shared_->form->size());
  // Eigenvalues that come with the position are more precise than those of its rounded entries.
  if (position.slacks.rows() > coordinates_.rows()) {
    const Slacks given = position.slacks.bottomRows(matrix.rows());
    if ((given - spectrum_.values).isZero(1e-14)) spectrum_.values = given;
  }
  evaluate();
}

double MatrixPoint::aim(const Vector& direction) {
  velocity_ = rates_ * direction;
  double fastest = 0;
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    fastest = std::max(fastest, std::abs(velocity_[i]) / coordinates_(i, velocity_[i] > 0 ? 1 : 0));
  }
  for (const int end : {0, 1}) {
    const Vector scale = spectrum_.values.col(end).cwiseSqrt().cwiseInverse();
    const Matrix approach = (end == 0 ? -1 : 1) * matrixVelocity();
    fastest = std::max(fastest, eigenvaluesOf(scale.asDiagonal() * approach * scale.asDiagonal()).maxCoeff());
  }
  return 1 / fastest;
}

Slacks MatrixPoint::coordinatesAt(double alpha) const {
  return coordinates_ + alpha * velocity_.head(coordinates_.rows()) * Eigen::RowVector2d(1, -1);
}

Jet MatrixPoint::changeAlong(double alpha) const {
  const Spectrum there = perturbed(spectrum_.values, alpha * matrixVelocity());
  const Parts parts = partsAt(coordinatesAt(alpha), there.values);
  Vector velocity = velocity_;
  velocity.tail(position_.x.size()) = entriesOf(there.vectors.transpose() * matrixVelocity() * there.vectors);
  return {parts.value - parts_.value, parts.slopes.dot(velocity) - parts_.slopes.dot(velocity_),
          parts.curvatures.dot(velocity.cwiseAbs2())};
}

Slacks MatrixPoint::slackRates() const {
  Vector rates(position_.slacks.rows());
  rates << velocity_.head(coordinates_.rows()), matrixVelocity().diagonal();
  return rates * Eigen::RowVector2d(1, -1);
}

void MatrixPoint::advance(double alpha) {
  const Spectrum there = perturbed(spectrum_.values, alpha * matrixVelocity());
  spectrum_ = {spectrum_.vectors * there.vectors, there.values};
  coordinates_ = coordinatesAt(alpha);
  evaluate();
}

// As for the box, the gradient is a combination of the parts. Over 0 ⪯ Y ⪯ I, the least value of S•Y is the
// sum of S's negative eigenvalues.
void MatrixPoint::certify(double mu, const Vector& gradient, const Vector& localGradient,
                          Certificate& certificate) const {
  const UnitForm& form = *shared_->form;
  Vector prices = -mu * (parts_.slopes + parts_.curvatures.cwiseProduct(velocity_));
  prices += parts_.curvatures.cwiseProduct(rates_ * (localGradient - rates_.transpose() * prices));
  const Matrix dual = dualMatrixOf(prices.tail(gradient.size()));
  certificate.gap =
      std::max(0.0, dual.diagonal().dot(spectrum_.values.col(0)) - eigenvaluesOf(dual).cwiseMin(0).sum());

  Vector byForm = Vector::Zero(form.formCount());
  Vector rest = gradient - coefficientsOf(spectrum_.vectors * dual * spectrum_.vectors.transpose());
  for (Index i = 0; i < form.size(); ++i) {
    certificate.gap += std::abs(prices[i]) * coordinates_(i, prices[i] > 0 ? 0 : 1);
    byForm[form.coordinates[i].form] = prices[i];
    rest -= prices[i] * form.normalOf(form.coordinates[i].form);
  }
  if (!form.equalities.empty()) {
    const Vector multipliers = equalityNormals(form).householderQr().solve(rest);
    for (Index k = 0; k < multipliers.size(); ++k) byForm[form.equalities[k].form] = multipliers[k];
  }
  certificate.multipliers = byForm.tail(form.rows.rows());
}

}  // namespace dikin
