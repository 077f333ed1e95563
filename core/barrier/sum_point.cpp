#include "core/barrier/sum_point.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <utility>
#include "core/algebra/decompositions.h"
#include "core/model/input_error.h"

namespace dikin {
namespace {

Matrix equalityNormals(const UnitForm& form) {
  Matrix normals(form.variableCount(), std::ssize(form.equalities));
  for (Index k = 0; k < normals.cols(); ++k) normals.col(k) = form.normalOf(form.equalities[k].form);
  return normals;
}

}  // namespace

SumPoint::SumPoint(std::shared_ptr<const Barrier> barrier, const Vector& cost, const Vector& x) {
  const UnitForm& form = *barrier->form;
  const Matrix free = Qr(equalityNormals(form)).q().rightCols(form.freeDirections());
  // What the equalities fix is taken out of the cost, so that a constant objective has none left.
  const Vector freeCost = free.transpose() * cost;
  const bool isConstant = freeCost.norm() <= kRoundingTolerance * cost.norm();
  Matrix normals(form.size(), form.variableCount());
  for (Index i = 0; i < form.size(); ++i) normals.row(i) = form.normalOf(form.coordinates[i].form);
  shared_ = std::make_shared<const Shared>(
      Shared{std::move(barrier), free, free * freeCost * (isConstant ? 0 : 1), std::move(normals)});
  moveTo(positionOf(form, x));
}

void SumPoint::stackParts() {
  const Index intervals = coordinates_.rows();
  Index slackCount = intervals;
  for (const Placed& placed : curved_) slackCount += placed.term->slacks().rows();
  position_.slacks.resize(slackCount, 2);
  position_.slacks.topRows(intervals) = coordinates_;
  Index row = intervals;
  Index count = intervals;
  std::vector<BarrierTerm::Parts> curvedParts;
  curvedParts.reserve(curved_.size());
  for (Placed& placed : curved_) {
    const Slacks& slacks = placed.term->slacks();
    position_.slacks.middleRows(std::exchange(row, row + slacks.rows()), slacks.rows()) = slacks;
    placed.count = curvedParts.emplace_back(placed.term->parts()).slopes.size();
    placed.first = std::exchange(count, count + placed.count);
  }
  if (!isInside(form(), position_.slacks)) {
    throw NumericalFailure("the point is closer to the boundary than double precision can tell");
  }
  parts_.value = 0;
  parts_.slopes.resize(count);
  parts_.curvatures.resize(count);
  normals_.resize(count, form().variableCount());
  normals_.topRows(intervals) = shared_->coordinateNormals;
  for (Index i = 0; i < intervals; ++i) {
    const Jet own = shared_->barrier->intervals[i].jet(coordinates_(i, 0), coordinates_(i, 1));
    parts_.value += own.value;
    parts_.slopes[i] = own.slope;
    // A variable that no term holds keeps a trace of curvature, so that the Hessian can be factored.
    parts_.curvatures[i] = own.curvature > 0
                               ? own.curvature
                               : IntervalBarrier::kTraceOfCurvature / coordinates_.row(i).squaredNorm();
  }
  for (std::size_t k = 0; k < curved_.size(); ++k) {
    const Placed& placed = curved_[k];
    parts_.value += curvedParts[k].value;
    parts_.slopes.segment(placed.first, placed.count) = curvedParts[k].slopes;
    parts_.curvatures.segment(placed.first, placed.count) = curvedParts[k].curvatures;
    normals_.middleRows(placed.first, placed.count) = placed.term->jacobian();
  }
}

// A pivoted QR factorisation with the rows sorted by size stays accurate when the parts' curvatures differ
// by many orders of magnitude.
void SumPoint::evaluate() {
  stackParts();
  const Matrix& free = shared_->freeDirections;
  const Index count = parts_.slopes.size();
  const Vector stiffness = parts_.curvatures.cwiseSqrt();
  Matrix scaled = stiffness.asDiagonal() * normals_;
  if (!form().equalities.empty()) scaled *= free;
  const Vector sizes = scaled.rowwise().squaredNorm();
  if (!sizes.allFinite()) throw NumericalFailure("the barrier's Hessian overflows");
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](Index i) { return sizes[i]; });
  jacobian_.resize(count, free.cols());
  directions_ = free;
  if (free.cols() > 0) {
    Matrix sorted(count, free.cols());
    for (Index i = 0; i < count; ++i) sorted.row(i) = scaled.row(order[i]);
    const Qr qr = pivotedQr(sorted);
    scaled = qr.q(free.cols());
    for (Index i = 0; i < count; ++i) jacobian_.row(order[i]) = scaled.row(i) / stiffness[order[i]];
    for (Index j = 0; j < free.cols(); ++j) {
      directions_.col(j) = free.col(qr.pivot(j));
      for (Index k = 0; k < j; ++k) directions_.col(j) -= qr.r(k, j) * directions_.col(k);
      directions_.col(j) /= qr.r(j, j);
    }
  }
  // A part with no curvature has no stiffness to divide by.
  for (Index i = 0; i < count; ++i) {
    if (stiffness[i] == 0) jacobian_.row(i) = normals_.row(i) * directions_;
  }
  reducedCost_ = directions_.transpose() * shared_->cost;
  for (const Placed& placed : curved_) {
    const BarrierTerm::Chart* chart = placed.term->chart();
    if (chart == nullptr) continue;
    position_.x = chart->x();
    for (Index j = 0; j < free.cols(); ++j)
      directions_.col(j) = chart->directionOf(placed.own(jacobian_.col(j)));
    reducedCost_ =
        jacobian_.middleRows(placed.first, placed.count).transpose() * chart->multipliersOf(shared_->cost);
  }
  local_.value = parts_.value;
  local_.gradient.noalias() = jacobian_.transpose() * parts_.slopes;
}

void SumPoint::moveTo(const Position& position) {
  coordinates_ = position.slacks.topRows(form().size());
  curved_.clear();
  for (auto& term : shared_->barrier->curvedAt(position)) curved_.push_back({std::move(term)});
  position_.x = position.x;
  evaluate();
}

void SumPoint::aim(const Vector& direction) {
  line_ = direction;
  velocity_.noalias() = jacobian_.lazyProduct(direction);
  for (Placed& placed : curved_) placed.velocity = velocity_.segment(placed.first, placed.count);
}

double SumPoint::longestStep() const {
  double longest = kInfinity;
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    if (form().coordinates[i].isEnforced(velocity_[i] > 0))
      longest = std::min(longest, coordinates_(i, velocity_[i] > 0 ? 1 : 0) / std::abs(velocity_[i]));
  }
  for (const Placed& placed : curved_) longest = std::min(longest, placed.term->longestStep(placed.velocity));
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
  for (const Placed& placed : curved_) add(placed.term->along(placed.velocity, alpha), 1);
  return change;
}

Slacks SumPoint::slackDerivatives() const {
  Vector jacobian(position_.slacks.rows());
  Index row = coordinates_.rows();
  jacobian.head(row) = velocity_.head(row);
  for (const Placed& placed : curved_) {
    const Index rows = placed.term->slacks().rows();
    jacobian.segment(std::exchange(row, row + rows), rows) = placed.term->slackDerivatives(placed.velocity);
  }
  return jacobian * Eigen::RowVector2d(1, -1);
}

void SumPoint::advance(double alpha) {
  position_.x += alpha * (directions_ * line_);
  coordinates_ += alpha * velocity_.head(coordinates_.rows()) * Eigen::RowVector2d(1, -1);
  const bool isCharted =
      std::ranges::any_of(curved_, [](const Placed& placed) { return placed.term->chart() != nullptr; });
  // The roundings of a long way from afar would outweigh a small slack.
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    const Coordinate& coordinate = form().coordinates[i];
    const double value = normals_.row(i).dot(position_.x);
    const double rounding = kRoundingTolerance * normals_.row(i).cwiseAbs().dot(position_.x.cwiseAbs());
    for (const auto& [side, slack] :
         {std::pair(0, value - coordinate.lower), {1, coordinate.upper - value}}) {
      if (std::abs(coordinates_(i, side) - slack) > rounding && !isCharted) coordinates_(i, side) = slack;
    }
  }
  for (Placed& placed : curved_) {
    std::unique_ptr<BarrierTerm> moved = placed.term->clone();
    moved->advance(placed.velocity, alpha, position_.x);
    placed.term = std::move(moved);
  }
  evaluate();
}

Vector SumPoint::toLocal(const Vector& change) const {
  return jacobian_.transpose() * parts_.curvatures.cwiseProduct(normals_ * change);
}

Vector SumPoint::geodesicAcceleration(const Vector& velocity) const {
  const Vector speeds = normals_ * velocity;
  Vector third(speeds.size());
  for (Index i = 0; i < coordinates_.rows(); ++i)
    third[i] = shared_->barrier->intervals[i].thirdDerivative(coordinates_(i, 0), coordinates_(i, 1)) *
               speeds[i] * speeds[i];
  for (const Placed& placed : curved_)
    third.segment(placed.first, placed.count) = placed.term->thirdDerivative(placed.own(speeds));
  return directions_ * (jacobian_.transpose() * third) / -2;
}

double SumPoint::fallInBox(const Vector& slope) const {
  double fall = 0;
  for (Index i = 0; i < coordinates_.rows() && form().coordinates[i].form < slope.size(); ++i) {
    const double multiplier = slope[form().coordinates[i].form];
    fall += std::abs(multiplier * coordinates_(i, multiplier > 0 ? 0 : 1));
  }
  return fall;
}

// As for the box, the gradient is a combination of the parts.
void SumPoint::certify(double mu, const Vector& gradient, const Vector& localGradient,
                       Certificate& certificate) const {
  certifyMultipliers(-mu * (parts_.slopes + parts_.curvatures.cwiseProduct(velocity_)), gradient,
                     localGradient, certificate);
}

void SumPoint::certifyMultipliers(Vector multipliers, const Vector& gradient, const Vector& localGradient,
                                  Certificate& certificate) const {
  multipliers.conservativeResizeLike(Vector::Zero(jacobian_.rows()));
  multipliers +=
      parts_.curvatures.cwiseProduct(jacobian_ * (localGradient - jacobian_.transpose() * multipliers));
  certificate.gap = 0;
  certificate.curvedMultipliers.resize(std::ssize(curved_));
  certificate.curvedShare = Vector::Zero(gradient.size());
  Vector left = Vector::Zero(gradient.size());  // What the curved terms cannot take goes to the box.
  for (Index k = 0; k < std::ssize(curved_); ++k) {
    const Placed& placed = curved_[k];
    const auto normals = normals_.middleRows(placed.first, placed.count).transpose();
    const Vector asked = placed.own(multipliers);
    Vector taken = asked;
    double gap = placed.term->gapFor(taken);
    if (placed.term->constraint() &&
        !(gap + fallInBox(normals * (asked - taken)) <= fallInBox(normals * asked))) {
      gap = 0;
      taken.setZero();
    }
    certificate.gap += gap;
    certificate.curvedMultipliers[k] = placed.term->multiplierOf(taken);
    certificate.curvedShare += normals * taken;
    left += normals * (asked - taken);
  }
  for (Index i = 0; i < coordinates_.rows() && form().coordinates[i].form < left.size(); ++i)
    multipliers[i] += left[form().coordinates[i].form];
  Vector byForm = Vector::Zero(form().formCount());
  for (Index i = 0; i < coordinates_.rows(); ++i) {
    certificate.gap += std::abs(multipliers[i]) * coordinates_(i, multipliers[i] > 0 ? 0 : 1);
    byForm[form().coordinates[i].form] = multipliers[i];
  }
  if (!form().equalities.empty()) {
    const Vector rest = gradient - certificate.curvedShare -
                        shared_->coordinateNormals.transpose() * multipliers.head(coordinates_.rows());
    const Vector ofEqualities = Qr(equalityNormals(form())).solve(rest);
    for (Index k = 0; k < ofEqualities.size(); ++k) byForm[form().equalities[k].form] = ofEqualities[k];
  }
  certificate.multipliers = byForm.tail(form().rows.rows());
}

}  // namespace dikin
