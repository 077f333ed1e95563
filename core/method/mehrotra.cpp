#include <Eigen/QR>
#include <cmath>

#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"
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

struct Correction {
  double centring = 0;  ///< σ
  Array targets;        ///< For each sᵢλᵢ.
  PrimalDualPoint change;
  bool isSecondOrder = true;
};

/// How far the predictor gets decides how much centring the corrector needs.
Correction corrected(const PrimalDualSystem& system, const PrimalDualPoint& here,
                     const PrimalDualPoint& predictor) {
  if (here.slacks.size() == 0) return {.change = predictor};
  const double mu = here.mu();
  const double predictedMu =
      ((here.slacks + stepWithin(here.slacks, predictor.slacks, 1) * predictor.slacks) *
       (here.duals + stepWithin(here.duals, predictor.duals, 1) * predictor.duals))
          .mean();
  const double centring = std::min(1.0, std::pow(predictedMu / mu, 3));
  Array targets = centring * mu - predictor.slacks * predictor.duals;
  PrimalDualPoint change = system.towards(targets);
  // Far from the path the second-order term can block the step; plain centring cannot.
  if (std::min(stepWithin(here.slacks, change.slacks, 1), stepWithin(here.duals, change.duals, 1)) >= 0.2)
    return {centring, std::move(targets), std::move(change)};
  targets.setConstant(std::max(centring, 0.3) * mu);
  return {std::max(centring, 0.3), targets, system.towards(targets), false};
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
      const PrimalDualPoint change = corrected(system, here, predictor).change;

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

/// The same as the run's, since an event holds all that a step depends on.
Correction correctionAt(const Setup& setup, const Event& event, const std::vector<Side>& sides) {
  const auto point = setup.centre->clone();
  point->moveTo(event.position);
  const Newton state(*setup.objective, *point, event.mu);
  const StandardForm local = formAround(state.point(), sides);
  const PrimalDualPoint here{Vector::Zero(local.sides.cols()), local.levels, event.primalDual->duals};
  const PrimalDualSystem system(local, here, state.localGradient(), factoringAt(state));
  return corrected(system, here, system.towards(Array::Zero(here.duals.size())));
}

void explainMehrotra(Worksheet& sheet) {
  constexpr Index kMostSides = 2 * math::kLargestWhole;
  const Event& event = sheet.event;
  const PrimalDualPoint& here = *event.primalDual;
  const StandardForm form = standardFormOf(*sheet.setup.barrier);
  writeObjective(sheet);
  sheet.remark(R"(subject to $\term{region}{Gx + s = h}$ and $s ≥ 0$, with)");
  writeMatrix(sheet, "G", form.sides);
  sheet.formula("h = #", {math::column(form.levels, 8, kMostSides)});
  writePoint(sheet);
  sheet.formula(R"(s = #, \quad λ = #)",
                {math::column(here.slacks, 4, kMostSides), math::column(here.duals, 4, kMostSides)});
  sheet.formula(
      sheet.either(R"(\term{path}{μ} = \frac{sᵀλ}{m} = #)", R"(\term{path}{t} = \frac{m}{sᵀλ} = #)"),
      {sheet.parameter(event.mu)});
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const PlainDerivatives f = objectiveDerivativesAt(*sheet.setup.objective, event.position.x);
  const Matrix metric =
      f.hessian + form.sides.transpose() * (here.duals / here.slacks).matrix().asDiagonal() * form.sides;
  const Correction correction = correctionAt(sheet.setup, event, form.origins);
  sheet.formula(R"(\term{objective}{∇f} = #)", {math::column(f.gradient)});
  sheet.formula(R"(M = #Gᵀ\operatorname{diag}(λ/s)G)", {sheet.setup.objective->isLinear() ? "" : "∇²f + "});
  writeMatrix(sheet, "M", metric);
  sheet.remark("The predictor solves the system below with $r = 0$:");
  sheet.formula(R"(\term{newton}{Δx} = #)", {math::column(event.predictor)});
  sheet.remark(
      sheet.either("It would leave $μ′$, and $σ = (μ′/μ)³$#:", "It would leave $t′$, and $σ = (t/t′)³$#:"),
      {correction.isSecondOrder ? "" : ", but at least 0.3 here, where the full correction is blocked"});
  sheet.formula("σ = #", {math::number(correction.centring)});
  sheet.formula("r = ## = #", {sheet.either("σμ", "σ/t"), correction.isSecondOrder ? " − Δs∘Δλ" : "",
                               math::column(correction.targets, 4, kMostSides)});
  writeSystem(sheet, "Mp", "−∇f − Gᵀ(r/s)",
              -f.gradient - form.sides.transpose() * (correction.targets / here.slacks).matrix() -
                  metric * event.direction);
  writeMove(sheet, "At most 1, and 99% of the way to a side.");
}

}  // namespace

Method mehrotra() {
  return {.name = "primal-dual",
          .title = "Primal-dual",
          .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)", R"(  predict: aim at $sᵢλᵢ = 0$)",
                        R"(  correct: aim at $\term{path}{sᵢλᵢ = σμ}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{αp}$, and likewise $λ$)"},
          .options = {"mu0", "epsilon"},
          .needs = {.degree = 2, .polyhedron = true, .barrier = &kLogBarrier},
          .holds = {.barrier = true, .mu = true, .predictor = true},
          .run = runMehrotra,
          .narrate = narrateMehrotra,
          .explain = explainMehrotra};
}

}  // namespace dikin
