#include "core/method/central_path.h"
#include "core/method/full_start.h"
#include "core/method/interior_pair.h"
#include "core/method/method.h"
#include "core/method/recorder.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

/// Far from the path the second-order term can block the step. Plain centring cannot, and takes over there.
Prediction safePredictionAt(const PrimalDualSystem& system, const PrimalDualPoint& here) {
  constexpr double kBlockedStep = 0.2;
  constexpr double kLeastSafeCentring = 0.3;

  Prediction prediction = predictionAt(system, here, 1);
  if (stepWithin(here, system.towards(prediction.targets), 1) >= kBlockedStep) return prediction;

  prediction.isSecondOrder = false;
  prediction.centring = std::max(prediction.centring, kLeastSafeCentring);
  prediction.targets.setConstant(prediction.centring * here.mu());
  return prediction;
}

Trajectory runFeasibleMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    InteriorPair pair(setup, *setup.start, firstMu(setup, options));
    PrimalDualPoint start = pair.here();
    takeGivenParts(start, pair.form(), {.startMultipliers = options.startMultipliers},
                   setup.problem->lastOptionsPlace());
    pair.setMultipliers(start.multipliers);

    StepLengths lengths;
    for (EventKind kind = EventKind::Start;; kind = EventKind::Newton) {
      const PrimalDualSystem system = pair.system();
      const PrimalDualDirection direction = correctedDirection(system, safePredictionAt(system, pair.here()));
      recorder.record(pair.aim(kind, lengths, direction));
      if (recorder.last().gap <= recorder.epsilon() || isConstantOnRegion(setup)) return;

      // A curved f ties the multipliers to x, so both must then take the same step.
      lengths = lengthsWithin(pair.here(), direction.change, kUsualFraction, setup.objective->isLinear());
      pair.step(lengths);
    }
  });
}

std::string narrateFeasibleMehrotra(const Transition& now) {
  return "The predictor aims at ⟨μ⟩ = ⟨0⟩ and the corrector bends it towards the path; a step of α = " +
         now.number(now.next.alpha, 3) + " takes ⟨μ⟩ from " + now.mu(now.event.mu) + " to " +
         now.mu(now.next.mu) + ".";
}

void explainFeasibleMehrotra(Worksheet& sheet) {
  writePair(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 3 : 0);
  if (!sheet.isAboutToMove()) return;

  const InteriorPair pair(sheet.setup, sheet.event);
  writeCorrectedDirection(sheet, safePredictionAt(pair.system(), pair.here()));
  writeMoveByFraction(sheet, kUsualFraction, sheet.setup.objective->isLinear());
}

}  // namespace

Method feasibleMehrotra() {
  return {
      .name = "primal-dual",
      .title = "Mehrotra's, from inside",
      .algorithm = {R"(while $\term{optimum}{\text{gap}} > ε$)", R"(  predict: aim at $⟨sᵢλᵢ⟩ = 0$)",
                    R"(  correct: aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩}$)",
                    R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, $⟨λ⟩ ← ⟨λ⟩ + α_{\text{dual}}Δ⟨λ⟩$)"},
      .options = {"mu0", "epsilon", "start-lambda"},
      .needs = primalDualNeeds(),
      .direction = Method::Direction::Corrected,
      .quantities = {kCentring, kDualAlpha},
      .run = runFeasibleMehrotra,
      .narrate = narrateFeasibleMehrotra,
      .explain = explainFeasibleMehrotra};
}

}  // namespace dikin
