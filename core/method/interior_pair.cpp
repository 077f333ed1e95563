#include "core/method/interior_pair.h"

#include "core/method/recorder.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

std::unique_ptr<BarrierPoint> pointOfEvent(const Setup& setup, const Event& event) {
  auto point = setup.centre->clone();
  point->moveTo(event.position);
  return point;
}

Certificate certificateAt(const Newton& state, const std::vector<Inequality>& inequalities,
                          const Eigen::ArrayXd& multipliers) {
  Vector byForm = Vector::Zero(state.point().position().slacks.rows());
  for (Index k = 0; k < multipliers.size(); ++k)
    byForm[inequalities[k].form] += inequalities[k].isUpper ? -multipliers[k] : multipliers[k];
  Certificate certificate;
  state.point().certifyMultipliers(std::move(byForm), state.gradient(), state.localGradient(), certificate);
  return certificate;
}

}  // namespace

InteriorPair::InteriorPair(const Setup& setup, const BarrierPoint& point, double mu)
    : state_(*setup.objective, point, mu),
      form_(std::make_shared<const SlackForm>(slackFormOf(*setup.barrier))),
      equalities_(form_->equalities.transpose()) {
  readSides();
  here_.multipliers = mu / here_.slacks;
}

InteriorPair::InteriorPair(const Setup& setup, const Event& event)
    : InteriorPair(setup, *pointOfEvent(setup, event), event.mu) {
  here_.multipliers = event.primalDual->multipliers;
}

void InteriorPair::readSides() {
  const Matrix rates = state_.point().coordinateJacobian();
  localJacobian_.resize(form_->inequalities.rows(), rates.cols());
  here_.slacks.resize(localJacobian_.rows());
  for (Index k = 0; k < localJacobian_.rows(); ++k) {
    const auto [coordinate, isUpper] = form_->origins[k];
    localJacobian_.row(k) = (isUpper ? 1.0 : -1.0) * rates.row(coordinate);
    here_.slacks[k] = state_.point().position().slacks(coordinate, isUpper ? 1 : 0);
  }
}

PrimalDualSystem InteriorPair::system() const {
  if (!(mu() > limits::kSmallestMu)) throw NumericalFailure("μ fell below 1e-100");
  return {localJacobian_, here_, Vector::Zero(here_.slacks.size()), state_.localGradient(),
          state_.localHessian()};
}

Event InteriorPair::aim(EventKind kind, StepLengths taken, PrimalDualDirection direction) {
  state_.setMu(mu());
  Certificate certificate = certificateAt(state_, form_->origins, here_.multipliers);
  // In a long valley, the rounding of x alone leaves a slope that costs more than sᵀλ. Newton's own
  // certificate looks past it.
  if (state_.objective().wide() != nullptr && certificate.gap > 2 * (here_.slacks * here_.multipliers).sum())
    certificate.gap = std::min(certificate.gap, state_.certificate().gap);
  state_.aim(direction.change.x);
  dualChanges_ = direction.change.multipliers;
  Event event = eventOf(kind, state_, std::move(certificate), taken.primal);
  event.dualAlpha = taken.dual;
  event.predictor = state_.point().directions() * direction.affine;
  direction.change.x = event.direction;
  const Vector byForm =
      equalities_.solve(state_.gradient() + form_->inequalities.transpose() * here_.multipliers.matrix());
  const Vector turn = form_->inequalities.transpose() * direction.change.multipliers.matrix();
  const Objective& objective = state_.objective();
  direction.change.equalityMultipliers =
      equalities_.solve(objective.isLinear() ? turn : Vector(turn + objective.curvature() * event.direction));
  event.primalDual = std::make_shared<const PrimalDualRecord>(
      PrimalDualRecord{{event.position.x, here_.slacks, here_.multipliers, byForm},
                       form_,
                       direction.centring,
                       std::move(direction.change)});
  return event;
}

void InteriorPair::step(StepLengths lengths) {
  here_.multipliers += lengths.dual * dualChanges_;
  state_.step(lengths.primal);
  readSides();
}

}  // namespace dikin
