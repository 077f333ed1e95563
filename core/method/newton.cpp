#include "core/method/newton.h"

#include <cmath>

#include "core/algebra/products.h"
#include "core/model/number_text.h"

namespace dikin {

Newton::Newton(const Objective& objective, std::unique_ptr<BarrierPoint> start, double mu)
    : objective_(objective), point_(std::move(start)), mu_(mu), solver_(linearSolverFor(objective, *point_)) {
  evaluate();
}

void Newton::evaluate() {
  evaluateObjective();
  solver_->setMetricAt(*point_);
  solver_->factor(localHessian_, 1 / mu_);
  solve();
}

void Newton::evaluateObjective() {
  const Vector& x = point_->position().x;
  if (objective_.isLinear()) {
    value_ = objective_.value(x);
    localGradient_ = point_->reducedCost();
    return;
  }
  if (objective_.wide() != nullptr) return evaluateWide(*objective_.wide());
  const Matrix& directions = point_->directions();
  const Derivatives here = objective_.at(x);
  if (!here.isDefined()) objective_.refuseAsUndefined(x);
  value_ = here.value();
  gradient_ = here.gradient();
  hessian_ = objective_.isQuadratic() ? objective_.curvature() : here.hessian();
  // A fixed variable may sit where its derivatives are infinite.
  for (Index j = 0; j < x.size(); ++j) {
    if (!directions.row(j).isZero(0) || (std::isfinite(gradient_[j]) && hessian_.col(j).allFinite()))
      continue;
    gradient_[j] = 0;
    hessian_.row(j).setZero();
    hessian_.col(j).setZero();
  }
  if (!std::isfinite(value_) || !gradient_.allFinite() || !hessian_.allFinite()) {
    throw NumericalFailure("the objective or its derivatives are not finite at " + pointText(x) +
                           "; another start or other bounds may keep clear of that point");
  }
  localGradient_ = directions.transpose() * gradient_;
  localHessian_.rounded = formInBasis(hessian_, directions);
  if (!objective_.isQuadratic()) objective_.requireConvex(x, directions, localHessian_.rounded);
}

void Newton::evaluateWide(const WideQuadratic& wide) {
  const Matrix& directions = point_->directions();
  WideQuadratic::Tangent here = wide.at(point_->position().x);
  value_ = here.value;
  gradient_ = std::move(here.gradient);
  localGradient_ = directions.transpose() * gradient_;
  if (wideDirections_.rows() == directions.rows() && wideDirections_ == directions) return;
  wideDirections_ = directions;
  auto& [rounded, entries] = localHessian_;
  entries = wide.hessianIn(directions);
  rounded.resize(directions.cols(), directions.cols());
  for (Index k = 0; k < rounded.size(); ++k) rounded(k) = static_cast<double>(entries[k]);
}

void Newton::solve() {
  direction_ = -(localGradient_ / mu_ + point_->barrier().gradient);
  decrement_ = solver_->solveInPlace(direction_);
  if (!std::isfinite(decrement_)) throw NumericalFailure("the Newton direction overflows");
  firstSlope_ = -decrement_ * decrement_;
  followDirection();
}

void Newton::aim(const Vector& direction) {
  direction_ = direction;
  firstSlope_ = (localGradient_ / mu_ + point_->barrier().gradient).dot(direction);
  followDirection();
}

void Newton::followDirection() {
  point_->aim(direction_);
  longestStep_.reset();
  if (objective_.isLinear()) return;
  const WideQuadratic* wide = objective_.wide();
  objectiveCurvature_ = std::max(0.0, wide != nullptr ? static_cast<double>(wide->hessianIn(direction())[0])
                                                      : direction_.dot(localHessian_.rounded * direction_));
}

double Newton::longestStep() const {
  if (!longestStep_) longestStep_ = point_->longestStep();
  return *longestStep_;
}

void Newton::setMu(double mu) {
  mu_ = mu;
  if (!objective_.isLinear()) solver_->factor(localHessian_, 1 / mu_);
  solve();
}

void Newton::moveTo(const Position& position) {
  point_->moveTo(position);
  evaluate();
}

void Newton::step(double alpha) {
  point_->advance(alpha);
  evaluate();
}

// On the path ∇f = −μ∇B, so H dx/dμ = ∇f/μ² = −∇B/μ. The last form is free of the rounding in a small ∇f.
void Newton::findTangent() {
  if (objective_.isLinear()) {
    tangent_ = localGradient_;
  } else {
    tangent_ = point_->barrier().gradient;
  }
  solver_->solveInPlace(tangent_);
  tangent_ /= objective_.isLinear() ? mu_ * mu_ : -mu_;
}

void Newton::predict(double mu, const Vector& secondOrderTerm) {
  findTangent();
  direction_ = direction_ * (mu / mu_) + tangent_ * (mu - mu_);
  if (secondOrderTerm.size() > 0) direction_ += secondOrderTerm;
  point_->aim(direction_);
  mu_ = mu;
  step(std::min(1.0, 0.95 * point_->longestStep()));
}

Position Newton::pathTangent() {
  findTangent();
  point_->aim(tangent_);
  Position tangent{point_->inVariables(tangent_), point_->slackDerivatives()};
  point_->aim(direction_);
  return tangent;
}

double Newton::pathSpeed() {
  findTangent();
  point_->aim(tangent_);
  const double squaredSpeed = point_->changeAlong(0).curvature;
  point_->aim(direction_);
  return std::sqrt(squaredSpeed);
}

double Newton::lengthInEllipsoid() const {
  if (objective_.isLinear()) return decrement_;
  return std::sqrt(std::max(0.0, direction_.dot(solver_->metric() * direction_)));
}

// φ′(0) = −‖p‖², and only changes are added to that, so that ∇f/μ cannot swamp the slope.
Jet Newton::along(double alpha) const {
  Jet change = point_->changeAlong(alpha);
  change.slope += firstSlope_;
  const double slope = localGradient_.dot(direction_);
  Jet objective{alpha * (slope + alpha * objectiveCurvature_ / 2), alpha * objectiveCurvature_,
                objectiveCurvature_};
  if (!objective_.isLinear() && !objective_.isQuadratic()) {
    const Vector p = direction();
    const Jet there = objective_.at(point_->position().x + alpha * p).along(p);
    objective = {there.value - value_, there.slope - slope, there.curvature};
  }
  return {change.value + objective.value / mu_, change.slope + objective.slope / mu_,
          change.curvature + objective.curvature / mu_};
}

Certificate Newton::certificate(const BarrierPoint& aimed, double mu) const {
  Certificate certificate;
  if (objective_.isLinear()) {
    aimed.certify(mu, objective_.cost(), localGradient_, certificate);
    if (localGradient_.isZero(0)) certificate.gap = 0;  // f is constant on the region.
    return certificate;
  }
  // The multipliers of (7.40) belong to the tangent plane at x + p. For a quadratic that plane is known
  // exactly, and gives a far closer bound than the one at x.
  Certificate atX;
  aimed.certify(mu, gradient_, localGradient_, atX);
  if (const WideQuadratic* wide = objective_.wide()) {
    const Vector ahead = wide->at(point_->position().x, direction()).gradient;
    aimed.certify(mu, ahead, point_->directions().transpose() * ahead, certificate);
  } else {
    aimed.certify(mu, gradient_ + hessian_ * direction(), localGradient_ + localHessian_.rounded * direction_,
                  certificate);
  }
  const double gapAtStep = objective_.isQuadratic() ? certificate.gap + objectiveCurvature_ / 2 : kInfinity;
  certificate.gap = std::min(atX.gap, gapAtStep);
  return certificate;
}

}  // namespace dikin
