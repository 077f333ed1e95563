#include "core/barrier/sum_point.h"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/input_error.h"

namespace dikin {
namespace {

Matrix equalityNormals(const UnitForm& form) {
  Matrix normals(form.variableCount(), std::ssize(form.equalities));
  for (Index k = 0; k < normals.cols(); ++k) normals.col(k) = form.normalOf(form.equalities[k].form);
  return normals;
}

template <typename Stack>
void appendRows(Stack& stack, const Stack& rows) {
  stack.conservativeResize(stack.rows() + rows.rows(), rows.cols());
  stack.bottomRows(rows.rows()) = rows;
}

}  // namespace

SumPoint::SumPoint(std::shared_ptr<const Barrier> barrier, const Vector& cost, const Vector& x) {
  const UnitForm& form = *barrier->form;
  const Matrix free =
      Matrix(equalityNormals(form).householderQr().householderQ()).rightCols(form.freeDirections());
  // What the equalities fix is taken out of the cost, so that a constant objective has none left.
  const Vector freeCost = free.transpose() * cost;
  const bool isConstant = freeCost.norm() <= kRoundingTolerance * cost.norm();
  for (const auto& term : barrier->curved) curved_.push_back({term});
  shared_ = std::make_shared<const Shared>(
      Shared{std::move(barrier), free, free * freeCost * (isConstant ? 0 : 1)});
  moveTo(positionOf(form, x));
}

Vector SumPoint::velocityOf(const Vector& direction) const {
  Vector velocity(coordinates_.rows());
  for (Index i = 0; i < velocity.size(); ++i)
    velocity[i] = form().valueOf(form().coordinates[i].form, direction);
  for (const Placed& placed : curved_) appendRows(velocity, placed.term->velocityOf(direction));
  return velocity;
}

void SumPoint::stackParts() {
  position_.slacks = coordinates_;
  for (const Placed& placed : curved_) appendRows(position_.slacks, placed.term->slacks());
  if (!isInside(form(), position_.slacks)) {
    throw NumericalFailure("the point is closer to the boundary than double precision can tell");
  }
  parts_ = {0, Vector(coordinates_.rows()), Vector(coordinates_.rows())};
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    const Jet own = shared_->barrier->intervals[i].jet(coordinates_(i, 0), coordinates_(i, 1));
    parts_.value += own.value;
    parts_.slopes[i] = own.slope;
    parts_.curvatures[i] = own.curvature;
  }
  for (Placed& placed : curved_) {
    const BarrierTerm::Parts own = placed.term->parts();
    placed.first = parts_.slopes.size();
    placed.count = own.slopes.size();
    parts_.value += own.value;
    appendRows(parts_.slopes, own.slopes);
    appendRows(parts_.curvatures, own.curvatures);
  }
}

// A pivoted QR factorisation with the rows sorted by size stays accurate when the parts' curvatures differ
// by many orders of magnitude.
void SumPoint::evaluate() {
  stackParts();
  const Matrix& free = shared_->freeDirections;
  const Index count = parts_.slopes.size();
  const Vector stiffness = parts_.curvatures.cwiseSqrt();
  Matrix scaled(count, free.cols());
  for (Index j = 0; j < free.cols(); ++j) scaled.col(j) = stiffness.cwiseProduct(velocityOf(free.col(j)));
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](Index i) { return stiffness[i]; });
  rates_ = Matrix::Identity(count, free.cols());
  directions_ = free;
  if (free.cols() > 0) {
    const auto qr = Matrix(scaled(order, Eigen::all)).colPivHouseholderQr();
    rates_(order, Eigen::all) = Matrix(qr.householderQ() * rates_);
    directions_ = qr.matrixR()
                      .topRows(free.cols())
                      .triangularView<Eigen::Upper>()
                      .solve<Eigen::OnTheRight>(free * qr.colsPermutation());
  }
  rates_ = stiffness.cwiseInverse().asDiagonal() * rates_;
  // An interval with no side that counts has no stiffness to divide by.
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    if (stiffness[i] == 0)
      rates_.row(i) = form().normalOf(form().coordinates[i].form).transpose() * directions_;
  }
  reducedCost_ = directions_.transpose() * shared_->cost;
  for (const Placed& placed : curved_) {
    const BarrierTerm::Chart* chart = placed.term->chart();
    if (chart == nullptr) continue;
    position_.x = chart->x();
    for (Index j = 0; j < free.cols(); ++j)
      directions_.col(j) = chart->directionOf(placed.own(rates_.col(j)));
    reducedCost_ = rates_.middleRows(placed.first, placed.count).transpose() * chart->pricesOf(shared_->cost);
  }
  local_ = {parts_.value, rates_.transpose() * parts_.slopes, Matrix::Identity(free.cols(), free.cols())};
}

void SumPoint::moveTo(const Position& position) {
  coordinates_ = position.slacks.topRows(form().size());
  Index row = coordinates_.rows();
  for (Placed& placed : curved_) {
    const Index rows = position.slacks.rows() > coordinates_.rows() ? placed.term->slacks().rows() : 0;
    std::unique_ptr<BarrierTerm> moved = placed.term->clone();
    moved->moveTo(position.x, position.slacks.middleRows(row, rows));
    placed.term = std::move(moved);
    row += rows;
  }
  position_.x = position.x;
  evaluate();
}

double SumPoint::aim(const Vector& direction) {
  line_ = direction;
  velocity_ = rates_ * direction;
  double longest = kInfinity;
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    if (form().coordinates[i].isWall(velocity_[i] > 0))
      longest = std::min(longest, coordinates_(i, velocity_[i] > 0 ? 1 : 0) / std::abs(velocity_[i]));
  }
  for (const Placed& placed : curved_)
    longest = std::min(longest, placed.term->longestStep(placed.own(velocity_)));
  return longest;
}

Jet SumPoint::changeAlong(double alpha) const {
  Jet change{-parts_.value, -parts_.slopes.dot(velocity_)};
  const auto add = [&](const Jet& term, double rate) {
    change = {change.value + term.value, change.slope + term.slope * rate,
              change.curvature + term.curvature * rate * rate};
  };
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    const double moved = alpha * velocity_[i];
    add(shared_->barrier->intervals[i].jet(coordinates_(i, 0) + moved, coordinates_(i, 1) - moved),
        velocity_[i]);
  }
  for (const Placed& placed : curved_) add(placed.term->along(placed.own(velocity_), alpha), 1);
  return change;
}

Slacks SumPoint::slackRates() const {
  Vector rates = velocity_.head(coordinates_.rows());
  for (const Placed& placed : curved_) appendRows(rates, placed.term->slackRates(placed.own(velocity_)));
  return rates * Eigen::RowVector2d(1, -1);
}

void SumPoint::advance(double alpha) {
  position_.x += alpha * (directions_ * line_);
  coordinates_ += alpha * velocity_.head(coordinates_.rows()) * Eigen::RowVector2d(1, -1);
  for (Placed& placed : curved_) {
    std::unique_ptr<BarrierTerm> moved = placed.term->clone();
    moved->advance(placed.own(velocity_), alpha);
    placed.term = std::move(moved);
  }
  evaluate();
}

// As for the box, the gradient is a combination of the parts.
void SumPoint::certify(double mu, const Vector& gradient, const Vector& localGradient,
                       Certificate& certificate) const {
  certifyPrices(-mu * (parts_.slopes + parts_.curvatures.cwiseProduct(velocity_)), gradient, localGradient,
                certificate);
}

void SumPoint::certifyPrices(Vector prices, const Vector& gradient, const Vector& localGradient,
                             Certificate& certificate) const {
  prices.conservativeResizeLike(Vector::Zero(rates_.rows()));
  prices += parts_.curvatures.cwiseProduct(rates_ * (localGradient - rates_.transpose() * prices));
  certificate.gap = 0;
  for (const Placed& placed : curved_) certificate.gap += placed.term->gapFor(placed.own(prices));
  Vector byForm = Vector::Zero(form().formCount());
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    certificate.gap += std::abs(prices[i]) * coordinates_(i, prices[i] > 0 ? 0 : 1);
    byForm[form().coordinates[i].form] = prices[i];
  }
  if (!form().equalities.empty()) {
    Vector rest = gradient;
    for (Index j = 0; j < rest.size(); ++j) rest[j] -= prices.dot(velocityOf(Vector::Unit(rest.size(), j)));
    const Vector multipliers = equalityNormals(form()).householderQr().solve(rest);
    for (Index k = 0; k < multipliers.size(); ++k) byForm[form().equalities[k].form] = multipliers[k];
  }
  certificate.multipliers = byForm.tail(form().rows.rows());
}

}  // namespace dikin
