#include <cmath>

#include "core/method/central_path.h"
#include "core/method/interior_pair.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worked_pair.h"
#include "core/method/worksheet.h"

namespace dikin {
namespace {

using Array = Eigen::ArrayXd;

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
  if (stepWithin(here, change, 1) >= 0.2) return {centring, std::move(targets), std::move(change)};
  targets.setConstant(std::max(centring, 0.3) * mu);
  return {std::max(centring, 0.3), targets, system.towards(targets), false};
}

Trajectory runMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    InteriorPair pair(setup, *setup.start, firstMu(setup, options));
    double alpha = 0;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Newton) {
      const PrimalDualPoint& here = pair.here();
      const PrimalDualSystem system = pair.system();
      const PrimalDualPoint predictor = system.towards(Array::Zero(here.duals.size()));
      const Correction correction = corrected(system, here, predictor);
      const PrimalDualPoint& change = correction.change;
      recorder.record(pair.aim(kind, alpha, {correction.centring, predictor.x, change}));
      if (recorder.last().gap <= recorder.epsilon() || isConstantOnRegion(setup)) return;

      alpha = stepWithin(here.slacks, change.slacks, kUsualFraction);
      double dualAlpha = stepWithin(here.duals, change.duals, kUsualFraction);
      // A curved f ties the duals to x, so both must take the same step.
      if (!setup.objective->isLinear()) alpha = dualAlpha = std::min(alpha, dualAlpha);
      pair.step(alpha, dualAlpha);
    }
  });
}

std::string narrateMehrotra(const Transition& now) {
  return "The predictor aims at μ = 0 and the corrector bends it towards the path; a step of α = " +
         now.number(now.next.alpha, 3) + " takes μ from " + now.mu(now.event.mu) + " to " +
         now.mu(now.next.mu) + ".";
}

Correction correctionAt(const Setup& setup, const Event& event) {
  const InteriorPair pair(setup, event);
  const PrimalDualSystem system = pair.system();
  return corrected(system, pair.here(), system.towards(Array::Zero(pair.here().duals.size())));
}

void explainMehrotra(Worksheet& sheet) {
  const Event& event = sheet.event;
  const PrimalDualRecord& here = *event.primalDual;
  const StandardForm& form = *here.form;
  writePair(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const Correction correction = correctionAt(sheet.setup, event);
  const auto [gradient, metric] = writePairMetric(sheet);
  sheet.remark("The predictor solves the system below with $r = 0$:");
  sheet.formula(R"(\term{newton}{Δx} = #)", {math::column(event.predictor)});
  sheet.remark(
      sheet.either("It would leave $μ′$, and $σ = (μ′/μ)³$#:", "It would leave $t′$, and $σ = (t/t′)³$#:"),
      {correction.isSecondOrder ? "" : ", but at least 0.3 here, where the full correction is blocked"});
  sheet.formula("σ = #", {math::number(correction.centring)});
  sheet.formula("r = ## = #", {sheet.either("σμ", "σ/t"), correction.isSecondOrder ? " − Δs∘Δλ" : "",
                               sidesColumn(correction.targets)});
  writeSystem(sheet, "Mp", "−∇f − Gᵀ(r/s)",
              -gradient - form.sides.transpose() * (correction.targets / here.slacks).matrix() -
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
          .holds = {.barrier = true, .mu = true, .duals = true, .predictor = true},
          .run = runMehrotra,
          .narrate = narrateMehrotra,
          .explain = explainMehrotra};
}

}  // namespace dikin
