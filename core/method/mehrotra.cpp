#include <Eigen/QR>
#include <cmath>

#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"
#include "core/method/recorder.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

using Array = Eigen::ArrayXd;

/// The sides as seen from a point, in its local coordinates: the equalities then hold by construction, and
/// small slacks keep their precision.
StandardForm formAround(const BarrierPoint& point, const std::vector<Side>& sides) {
  const Matrix rates = point.coordinateRates();
  StandardForm form{Matrix(std::ssize(sides), rates.cols()), Vector(std::ssize(sides)),
                    Matrix(0, rates.cols())};
  for (Index k = 0; k < form.levels.size(); ++k) {
    const auto [coordinate, isUpper] = sides[k];
    form.sides.row(k) = (isUpper ? 1.0 : -1.0) * rates.row(coordinate);
    form.levels[k] = point.position().slacks(coordinate, isUpper ? 1 : 0);
  }
  return form;
}

PrimalDualSystem::Factoring factoringAt(const Newton& state) {
  if (state.objective().wide() == nullptr) return PrimalDualSystem::factoringWith(state.localHessian());
  return [&state](const Matrix& metric) -> PrimalDualSystem::Solver {
    Cholesky factor;
    state.factorWithObjective(metric, 1, factor);
    return [factor](Vector right) {
      factor.solveInPlace(right);
      return right;
    };
  };
}

Certificate certificateAt(const Newton& state, const std::vector<Side>& sides, const Array& duals) {
  Vector prices = Vector::Zero(state.point().position().slacks.rows());
  for (Index k = 0; k < duals.size(); ++k) prices[sides[k].form] += sides[k].isUpper ? -duals[k] : duals[k];
  Certificate certificate;
  state.point().certifyPrices(std::move(prices), state.gradient(), state.localGradient(), certificate);
  return certificate;
}

/// How far the predictor gets decides how much centring the corrector needs.
PrimalDualPoint corrected(const PrimalDualSystem& system, const PrimalDualPoint& here,
                          const PrimalDualPoint& predictor) {
  if (here.slacks.size() == 0) return predictor;
  const double mu = here.mu();
  const double predictedMu =
      ((here.slacks + stepWithin(here.slacks, predictor.slacks, 1) * predictor.slacks) *
       (here.duals + stepWithin(here.duals, predictor.duals, 1) * predictor.duals))
          .mean();
  const double centring = std::min(1.0, std::pow(predictedMu / mu, 3));
  PrimalDualPoint change = system.towards(centring * mu - predictor.slacks * predictor.duals);
  // Far from the path the second-order term can block the step; plain centring cannot.
  if (std::min(stepWithin(here.slacks, change.slacks, 1), stepWithin(here.duals, change.duals, 1)) >= 0.2)
    return change;
  return system.towards(Array::Constant(here.duals.size(), std::max(centring, 0.3) * mu));
}

Trajectory runMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  constexpr double kShareOfTheWay = 0.99;
  const StandardForm form = standardFormOf(*setup.barrier);
  const Eigen::HouseholderQR<Matrix> equalities(form.equalities.transpose());
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton state(*setup.objective, *setup.start, firstMu(setup, options));
    Array duals = state.mu() / formAround(state.point(), form.origins).levels.array();
    double alpha = 0;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Newton) {
      const StandardForm local = formAround(state.point(), form.origins);
      const PrimalDualPoint here{Vector::Zero(local.sides.cols()), local.levels, duals};
      const double mu = duals.size() > 0 ? here.mu() : state.mu();
      if (!(mu > limits::kSmallestMu)) throw NumericalFailure("μ fell below 1e-100");
      const PrimalDualSystem system(local, here, state.localGradient(), factoringAt(state));
      const PrimalDualPoint predictor = system.towards(Array::Zero(duals.size()));
      const PrimalDualPoint change = corrected(system, here, predictor);

      state.setMu(mu);
      state.aim(change.x);
      Event event = eventOf(kind, state, certificateAt(state, form.origins, duals), alpha);
      event.predictor = state.point().directions() * predictor.x;
      event.primalDual = std::make_shared<const PrimalDualPoint>(
          PrimalDualPoint{event.position.x, here.slacks, duals,
                          equalities.solve(state.gradient() + form.sides.transpose() * duals.matrix())});
      recorder.record(std::move(event));
      if (recorder.last().gap <= recorder.epsilon() || isConstantOnRegion(setup)) return;

      alpha = stepWithin(here.slacks, change.slacks, kShareOfTheWay);
      double dualAlpha = stepWithin(duals, change.duals, kShareOfTheWay);
      // A curved f ties the duals to x, so both must take the same step.
      if (!setup.objective->isLinear()) alpha = dualAlpha = std::min(alpha, dualAlpha);
      duals += dualAlpha * change.duals;
      state.step(alpha);
    }
  });
}

std::string narrateMehrotra(const Transition& now) {
  return "The predictor aims at μ = 0 and the corrector bends it towards the path; a step of α = " +
         now.number(now.next.alpha, 3) + " takes μ from " + now.mu(now.event.mu) + " to " +
         now.mu(now.next.mu) + ".";
}

}  // namespace

Method mehrotra() {
  return {.name = "primal-dual",
          .title = "Primal-dual",
          .algorithm = {"while the gap may exceed ε", "    predict: the Newton direction to sᵢλᵢ = 0",
                        "    correct it towards the path, the more the sooner it is blocked",
                        "    move x and λ, 99% of the way to a side at most"},
          .options = {"mu0", "epsilon"},
          .needs = {.degree = 2, .polyhedron = true, .barrier = &kLogBarrier},
          .holds = {.barrier = true, .mu = true, .predictor = true},
          .run = runMehrotra,
          .narrate = narrateMehrotra};
}

}  // namespace dikin
