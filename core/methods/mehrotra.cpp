#include "core/method/outside_following.h"
#include "core/method/outside_pair.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

Trajectory runMehrotra(const Setup& setup, const Options& options, const Monitor& monitor) {
  const auto predictAndCorrect = [](const PrimalDualSystem& system, const PrimalDualPoint& here) {
    return correctedDirection(system, predictionAt(system, here));
  };
  // A curved f ties the multipliers to x, so both must then take the same step.
  return followFromAnywhere(setup, options, monitor, {predictAndCorrect, setup.objective->isLinear()});
}

std::string narrateMehrotra(const Transition& now) {
  if (now.event.primalDual->slacks.size() == 0) return "With no inequalities, this is Newton's step for f.";
  return "The predictor suggests σ = " + now.number(now.event.primalDual->centring, 3) +
         ". Along the corrected direction, " + stepsPhrase(now) + " takes ⟨μ⟩ from " + now.mu(now.event.mu) +
         " to " + now.mu(now.next.mu) + ".";
}

void explainMehrotra(Worksheet& sheet) {
  writePair(sheet);
  writeResiduals(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 5 : 1);
  if (!sheet.isAboutToMove()) return;

  Prediction prediction;
  const auto predictOnly = [&](const PrimalDualSystem& system, const PrimalDualPoint& here) {
    prediction = predictionAt(system, here);
    return correctedDirection(system, prediction);
  };
  std::ignore = OutsidePair(sheet.setup, *sheet.event.primalDual).direction(predictOnly);

  writeCorrectedDirection(sheet, prediction);
  writeMoveByFraction(sheet, sheet.problem.options.fraction.value_or(kUsualFraction),
                      sheet.setup.objective->isLinear());
}

}  // namespace

/// As it is printed in chapter 10 of Wright's Primal-Dual Interior-Point Methods.
Method mehrotra() {
  return {
      .name = "mehrotra",
      .title = "Mehrotra's predictor-corrector",
      .algorithm = {kStartAnywhere, kWhileOutside, R"(  predict: aim at no residuals and $⟨sᵢλᵢ⟩ = 0$)",
                    R"(  $σ = (⟨μ′/μ⟩)³$, where the predictor reaches $⟨μ′⟩$)",
                    R"(  correct: aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩} − ⟨ΔsᵢΔλᵢ⟩$)",
                    R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, $⟨λ⟩ ← ⟨λ⟩ + α_{\text{dual}}Δ⟨λ⟩$)"},
      .options = {"fraction", "epsilon", "start-slack", "start-lambda", "start-y"},
      .needs = primalDualNeeds(),
      .domain = Method::Domain::Anywhere,
      .direction = Method::Direction::Corrected,
      .quantities = {kCentring, kPrimalResidual, kDualResidual, kDualAlpha},
      .chart = residualsChart(),
      .run = runMehrotra,
      .narrate = narrateMehrotra,
      .explain = explainMehrotra};
}

}  // namespace dikin
