#include "core/barrier/box_point.h"

#include <algorithm>

#include "core/model/input_error.h"

namespace dikin {

BoxPoint::BoxPoint(std::shared_ptr<const UnitForm> form, BarrierKind kind, const Vector& cost,
                   const Vector& x)
    : position_(positionOf(*form, x)),
      slopes_(form->size()),
      curvatures_(form->size()),
      velocity_(Vector::Zero(form->size())) {
  std::vector<IntervalBarrier> terms = barrierTerms(kind, *form);
  shared_ = std::make_shared<const Shared>(Shared{std::move(form), std::move(terms), cost});
  reframe();
  evaluate();
}

bool BoxPoint::frameServes() {
  for (Index i = 0; i < curvatures_.size(); ++i) {
    curvatures_[i] = shared_->terms[i].curvature(position_.slacks(i, 0), position_.slacks(i, 1));
  }
  return frameFits(*frame_, position_, offsets_, curvatures_);
}

void BoxPoint::reframe() {
  if (!(position_.slacks.array() > 0).all()) {
    throw NumericalFailure("the point is closer to a side than double precision can tell");
  }
  frame_ = chooseFrame(*shared_->form, shared_->terms, shared_->cost, position_, frame_.get());
  offsets_ = offsetsIn(*frame_, *shared_->form, position_);
}

void BoxPoint::evaluate() {
  const RowMajorMatrix& rates = frame_->rates;
  position_.x = frame_->origin.x;
  position_.x.noalias() += frame_->directions * offsets_;
  barrier_.value = 0;
  for (Index i = 0; i < rates.rows(); ++i) {
    const double moved = rates.row(i).dot(offsets_);
    position_.slacks(i, 0) = frame_->origin.slacks(i, 0) + moved;
    position_.slacks(i, 1) = frame_->origin.slacks(i, 1) - moved;
    const Jet term = shared_->terms[i].jet(position_.slacks(i, 0), position_.slacks(i, 1));
    barrier_.value += term.value;
    slopes_[i] = term.slope;
    curvatures_[i] = term.curvature;
  }
  barrier_.gradient.noalias() = rates.transpose() * slopes_;
  barrier_.hessian.noalias() = rates.transpose() * (curvatures_.asDiagonal() * rates);
}

void BoxPoint::moveTo(const Position& position) {
  position_ = position;
  offsets_ = offsetsIn(*frame_, *shared_->form, position_);
  if (!frameServes()) reframe();
  evaluate();
}

double BoxPoint::aim(const Vector& direction) {
  line_ = direction;
  double fastest = 0;
  for (Index i = 0; i < velocity_.size(); ++i) {
    const double rate = frame_->rates.row(i).dot(direction);
    velocity_[i] = rate;
    fastest = std::max(fastest, std::abs(rate) / position_.slacks(i, rate > 0 ? 1 : 0));
  }
  return 1 / fastest;
}

Jet BoxPoint::changeAlong(double alpha) const {
  Jet change{.value = -barrier_.value};
  for (Index i = 0; i < velocity_.size(); ++i) {
    const double rate = velocity_[i];
    const Jet term =
        shared_->terms[i].jet(position_.slacks(i, 0) + alpha * rate, position_.slacks(i, 1) - alpha * rate);
    change.value += term.value;
    change.slope += (term.slope - slopes_[i]) * rate;
    change.curvature += term.curvature * rate * rate;
  }
  return change;
}

Slacks BoxPoint::slackRates() const {
  Slacks rates(velocity_.size(), 2);
  rates << velocity_, -velocity_;
  return rates;
}

void BoxPoint::advance(double alpha) {
  offsets_ += alpha * line_;
  position_.slacks.col(0) += alpha * velocity_;
  position_.slacks.col(1) -= alpha * velocity_;
  if (!frameServes()) {
    position_.x.noalias() += alpha * (frame_->directions * line_);
    reframe();
  }
  evaluate();
}

// By (7.40) the gradient is a combination of the coordinates, with prices −μ(b′ + b″p), and the equalities.
// No coordinate can pass its side, so the gain is at most each price times the slack that it pushes on.
void BoxPoint::certify(double mu, const Vector& gradient, const Vector& localGradient,
                       Certificate& certificate) const {
  certifyPrices(-mu * (slopes_ + curvatures_.cwiseProduct(velocity_)), gradient, localGradient, certificate);
}

void BoxPoint::certifyPrices(Vector prices, const Vector& gradient, const Vector& localGradient,
                             Certificate& certificate) const {
  const UnitForm& form = *shared_->form;
  // The axes take up what the combination misses, so that the bound holds for any direction at all.
  const Vector missed = localGradient - frame_->rates.transpose() * prices;
  prices(frame_->axes) += missed;

  certificate.gap = 0;
  certificate.multipliers.setZero(form.rows.rows());
  for (Index i = 0; i < prices.size(); ++i) {
    certificate.gap += std::abs(prices[i]) * position_.slacks(i, prices[i] > 0 ? 0 : 1);
    const Index row = form.coordinates[i].form - form.variableCount();
    if (row >= 0) certificate.multipliers[row] = prices[i];
  }
  for (Index k = 0; k < std::ssize(form.equalities); ++k) {
    const Index row = form.equalities[k].form - form.variableCount();
    if (row < 0) continue;
    certificate.multipliers[row] =
        frame_->equalityDirections.col(k).dot(gradient) - frame_->equalityRates.col(k).dot(prices);
  }
}

}  // namespace dikin
