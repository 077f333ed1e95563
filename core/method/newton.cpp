#include "core/method/newton.h"

#include <cmath>

#include "core/barrier/sparse_hessian.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr const char* kSingular = "the Hessian is singular in double precision";

}  // namespace

Newton::Newton(const Objective& objective, const BarrierPoint& start, double mu)
    : objective_(objective), point_(start.clone()), mu_(mu) {
  evaluateObjective();
  factorHessian();
  solve();
}

Vector Newton::inVariables(const Vector& local) const {
  constexpr Index kMostLazy = 8;  // Up to here, setting up a general product costs more than its arithmetic.
  if (local.size() <= kMostLazy) return point_->directions().lazyProduct(local);
  return point_->directions() * local;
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
  localHessian_ = directions.transpose() * hessian_ * directions;
  if (!objective_.isQuadratic()) objective_.requireConvex(x, directions, localHessian_);
}

void Newton::evaluateWide(const WideQuadratic& wide) {
  const Matrix& directions = point_->directions();
  WideQuadratic::Tangent here = wide.at(point_->position().x);
  value_ = here.value;
  gradient_ = std::move(here.gradient);
  localGradient_ = directions.transpose() * gradient_;
  if (wideDirections_.rows() == directions.rows() && wideDirections_ == directions) return;
  wideDirections_ = directions;
  wideHessian_ = wide.hessianIn(directions);
  localHessian_.resize(directions.cols(), directions.cols());
  for (Index k = 0; k < localHessian_.size(); ++k) localHessian_(k) = static_cast<double>(wideHessian_[k]);
}

void Newton::factorWithObjective(const Matrix& metric, double weight, NewtonFactor& factor) const {
  if (objective_.wide() != nullptr && factor.factor(metric, wideHessian_, weight)) return;
  // Where f is flat, rounding in ∇²f/μ can outweigh the barrier; a slight shift restores definiteness.
  Matrix hessian = metric + weight * localHessian_;
  for (int digits = 15; !factor.factor(hessian); --digits) {
    if (digits == 0) throw NumericalFailure(kSingular);
    hessian.diagonal().array() += std::pow(10.0, -digits) * hessian.diagonal().cwiseAbs().maxCoeff();
  }
}

void Newton::factorHessian() {
  if (objective_.isLinear()) sparse_ = point_->sparseHessian();
  if (!sparse_) factorWhole();
}

double Newton::solveInPlace(Vector& vector) {
  if (sparse_) {
    if (const std::optional<double> norm = sparse_->solveInPlace(vector)) return *norm;
    sparse_.reset();
    factorWhole();
  }
  return factor_.solveInPlace(vector);
}

void Newton::factorWhole() {
  point_->writeHessian(metric_);
  if (!objective_.isLinear()) return factorWithObjective(metric_, 1 / mu_, factor_);
  if (!factor_.factor(metric_)) throw NumericalFailure(kSingular);
}

void Newton::solve() {
  direction_ = -(localGradient_ / mu_ + point_->barrier().gradient);
  decrement_ = solveInPlace(direction_);
  if (!std::isfinite(decrement_)) throw NumericalFailure("the Newton direction overflows");
  firstSlope_ = -decrement_ * decrement_;
  followDirection();
}

void Newton::aim(const Vector& direction) {
  direction_ = direction;
  firstSlope_ = (localGradient_ / mu_ + point_->barrier().gradient).dot(direction);
  followDirection();
}

Matrix Newton::unitAxes() const {
  if (!sparse_) return factor_.unitAxes();
  NewtonFactor whole;
  if (!whole.factor(point_->hessian())) throw NumericalFailure(kSingular);
  return whole.unitAxes();
}

void Newton::followDirection() {
  longestStep_ = point_->aim(direction_);
  if (objective_.isLinear()) return;
  const WideQuadratic* wide = objective_.wide();
  objectiveCurvature_ = std::max(0.0, wide != nullptr ? static_cast<double>(wide->hessianIn(direction())[0])
                                                      : direction_.dot(localHessian_ * direction_));
}

void Newton::setMu(double mu) {
  mu_ = mu;
  if (!objective_.isLinear()) factorWithObjective(metric_, 1 / mu_, factor_);
  solve();
}

void Newton::moveTo(const Position& position) {
  point_->moveTo(position);
  evaluateObjective();
  factorHessian();
  solve();
}

void Newton::step(double alpha) {
  point_->advance(alpha);
  evaluateObjective();
  factorHessian();
  solve();
}

// On the path ∇f = −μ∇B, so H dx/dμ = ∇f/μ² = −∇B/μ. The last form is free of the rounding in a small ∇f.
void Newton::findTangent() {
  if (objective_.isLinear()) {
    tangent_ = localGradient_;
  } else {
    tangent_ = point_->barrier().gradient;
  }
  solveInPlace(tangent_);
  tangent_ /= objective_.isLinear() ? mu_ * mu_ : -mu_;
}

void Newton::predict(double mu, const Vector& bend) {
  findTangent();
  direction_ = direction_ * (mu / mu_) + tangent_ * (mu - mu_);
  if (bend.size() > 0) direction_ += bend;
  const double room = point_->aim(direction_);
  mu_ = mu;
  step(std::min(1.0, 0.95 * room));
}

Position Newton::pathTangent() {
  findTangent();
  point_->aim(tangent_);
  Position rates{inVariables(tangent_), point_->slackRates()};
  point_->aim(direction_);
  return rates;
}

double Newton::lengthInEllipsoid() const {
  if (objective_.isLinear()) return decrement_;
  return std::sqrt(std::max(0.0, direction_.dot(metric_ * direction_)));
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

Certificate Newton::certificate() const {
  Certificate certificate;
  if (objective_.isLinear()) {
    point_->certify(mu_, objective_.cost(), localGradient_, certificate);
    if (localGradient_.isZero(0)) certificate.gap = 0;  // f is constant on the region.
    return certificate;
  }
  // The multipliers of (7.40) belong to the tangent plane at x + p. For a quadratic that plane is known
  // exactly, and gives a far closer bound than the one at x.
  Certificate atX;
  point_->certify(mu_, gradient_, localGradient_, atX);
  if (const WideQuadratic* wide = objective_.wide()) {
    const Vector ahead = wide->at(point_->position().x, direction()).gradient;
    point_->certify(mu_, ahead, point_->directions().transpose() * ahead, certificate);
  } else {
    point_->certify(mu_, gradient_ + hessian_ * direction(), localGradient_ + localHessian_ * direction_,
                    certificate);
  }
  const double gapAtStep = objective_.isQuadratic() ? certificate.gap + objectiveCurvature_ / 2 : kInfinity;
  certificate.gap = std::min(atX.gap, gapAtStep);
  return certificate;
}

}  // namespace dikin
