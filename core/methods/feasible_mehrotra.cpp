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
  double predictedMu = 0;  ///< μ after the longest steps along the predictor.
  double centring = 0;     ///< σ
  Array targets;           ///< For each sᵢλᵢ.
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
       (here.multipliers + stepWithin(here.multipliers, predictor.multipliers, 1) * predictor.multipliers))
          .mean();
  const double centring = std::min(1.0, std::pow(predictedMu / mu, 3));
  Array targets = centring * mu - predictor.slacks * predictor.multipliers;
  PrimalDualPoint change = system.towards(targets);
  // Far from the path the second-order term can block the step; plain centring cannot.
  if (stepWithin(here, change, 1) >= 0.2)
    return {predictedMu, centring, std::move(targets), std::move(change)};
  targets.setConstant(std::max(centring, 0.3) * mu);
  return {predictedMu, std::max(centring, 0.3), targets, system.towards(targets), false};
}

struct StepLengths {
  double primal = 0;  ///< For x and s.
  double dual = 0;    ///< For λ.
};

StepLengths stepLengths(const Setup& setup, const PrimalDualPoint& here, const PrimalDualPoint& change) {
  const double primal = stepWithin(here.slacks, change.slacks, kUsualFraction);
  const double dual = stepWithin(here.multipliers, change.multipliers, kUsualFraction);
  if (setup.objective->isLinear()) return {primal, dual};
  // A curved f ties the multipliers to x, so both must take the same step.
  return {std::min(primal, dual), std::min(primal, dual)};
}

Trajectory runFeasibleMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    InteriorPair pair(setup, *setup.start, firstMu(setup, options));
    double alpha = 0;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Newton) {
      const PrimalDualPoint& here = pair.here();
      const PrimalDualSystem system = pair.system();
      const PrimalDualPoint predictor = system.towards(Array::Zero(here.multipliers.size()));
      const Correction correction = corrected(system, here, predictor);
      const PrimalDualPoint& change = correction.change;
      recorder.record(pair.aim(kind, alpha, {correction.centring, predictor.x, change}));
      if (recorder.last().gap <= recorder.epsilon() || isConstantOnRegion(setup)) return;

      const StepLengths lengths = stepLengths(setup, here, change);
      alpha = lengths.primal;
      pair.step(lengths.primal, lengths.dual);
    }
  });
}

std::string narrateFeasibleMehrotra(const Transition& now) {
  return "The predictor aims at ⟨μ⟩ = ⟨0⟩ and the corrector bends it towards the path; a step of α = " +
         now.number(now.next.alpha, 3) + " takes ⟨μ⟩ from " + now.mu(now.event.mu) + " to " +
         now.mu(now.next.mu) + ".";
}

/// The predictor, and the targets r that it leads to. Returns those.
Array writePredictor(Worksheet& sheet) {
  const InteriorPair pair(sheet.setup, sheet.event);
  const PrimalDualSystem system = pair.system();
  const PrimalDualPoint predictor = system.towards(Array::Zero(pair.here().multipliers.size()));
  const Correction correction = corrected(system, pair.here(), predictor);

  sheet.remark("The predictor solves the system below with $r = 0$:");
  sheet.formula(R"(\term{newton}{Δx_{\text{aff}}} = #)", {math::column(sheet.event.predictor)});
  if (predictor.slacks.size() == 0) return correction.targets;
  sheet.formula(R"(Δs_{\text{aff}} = #)", {inequalityColumn(predictor.slacks)});
  sheet.formula(R"(Δλ_{\text{aff}} = #)", {inequalityColumn(predictor.multipliers)});

  sheet.remark(
      "The longest steps along it would leave $⟨μ′⟩ = #$, and $σ = (⟨μ′/μ⟩)³$#:",
      {math::number(correction.predictedMu),
       correction.isSecondOrder ? "" : ", but at least 0.3 here, where the full correction is blocked"});
  sheet.formula("σ = #", {math::number(correction.centring)});
  sheet.formula("r = ⟨σμ⟩# = #", {correction.isSecondOrder ? R"( − Δs_{\text{aff}}∘Δλ_{\text{aff}})" : "",
                                  inequalityColumn(correction.targets)});
  return correction.targets;
}

void writeSeparateSteps(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  if (here.slacks.size() == 0) return writeMove(sheet, "");
  const bool isLinear = sheet.setup.objective->isLinear();
  sheet.formula("Δs = −Gp = #", {inequalityColumn(here.change.slacks)});
  sheet.formula(R"(Δλ = \frac{r − λ∘Δs}{s} − λ = #)", {inequalityColumn(here.change.multipliers)});
  writeMove(sheet, isLinear
                       ? "It is at most 1, and at most 99% of the way to where an $sᵢ$ is zero."
                       : "It is at most 1, and at most 99% of the way to where an $sᵢ$ or a $λᵢ$ is zero.");

  sheet.formula(R"(α_{\text{dual}} = #)", {math::number(stepLengths(sheet.setup, here, here.change).dual)});
  sheet.remark(isLinear ? "It is at most 1, and at most 99% of the way to where a $λᵢ$ is zero."
                        : "It equals $α$, because a quadratic $f$ ties the multipliers to $x$.");
  writeNextMultipliers(sheet, R"(α_{\text{dual}})");
}

void explainFeasibleMehrotra(Worksheet& sheet) {
  const Event& event = sheet.event;
  const PrimalDualRecord& here = *event.primalDual;
  const SlackForm& form = *here.form;
  writePair(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const auto [gradient, metric] = writePairMetric(sheet);
  const Array targets = writePredictor(sheet);
  writeSystem(sheet, "Mp", "−∇f − Gᵀ(r/s)",
              -gradient - form.inequalities.transpose() * (targets / here.slacks).matrix() -
                  metric * event.direction);
  writeSeparateSteps(sheet);
}

}  // namespace

Method feasibleMehrotra() {
  return {.name = "primal-dual",
          .title = "Primal-dual",
          .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)", R"(  predict: aim at $sᵢλᵢ = 0$)",
                        R"(  correct: aim at $\term{path}{sᵢλᵢ = ⟨σμ⟩}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{αp}$, $λ ← λ + α_{\text{dual}}Δλ$)"},
          .options = {"mu0", "epsilon"},
          .needs = primalDualNeeds(),
          .direction = Method::Direction::Corrected,
          .quantities = {kCentring},
          .run = runFeasibleMehrotra,
          .narrate = narrateFeasibleMehrotra,
          .explain = explainFeasibleMehrotra};
}

}  // namespace dikin
