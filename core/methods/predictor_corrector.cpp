#include "core/method/pair_following.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

// Mizuno, Todd and Ye: the predictor goes to the edge of the one, and the corrector returns into the other.
constexpr Neighbourhood kPredicted{.width = 0.5};
constexpr Neighbourhood kCorrected{.width = 0.25};

Trajectory runPredictorCorrector(const Setup& setup, const Options& options, const Monitor& monitor) {
  return followWithPairs(setup, options, monitor,
                         {.centring = [](int step, double) { return step % 2 == 0 ? 0.0 : 1.0; },
                          .alpha =
                              [](int step, const PrimalDualPoint& here, const PrimalDualPoint& change) {
                                return step % 2 == 0 ? kPredicted.longestStep(here, change) : 1;
                              }});
}

std::string narratePredictorCorrector(const Transition& now) {
  if (now.event.primalDual->centring == 0)
    return pairSentence(now, "The predictor aims at ⟨μ⟩ = ⟨0⟩:", ", as far as N₂(0.5) allows.");
  return pairSentence(now, "The corrector aims at the path:", " and returns into N₂(0.25).");
}

void explainPredictorCorrector(Worksheet& sheet) {
  const bool predicts = sheet.event.primalDual->centring == 0;
  if (!writeUpToStep(sheet, predicts ? kCorrected : kPredicted)) return;
  sheet.markLine(predicts ? 3 : 5);
  sheet.heading(predicts ? "Predictor" : "Corrector");
  sheet.formula("σ = #", {predicts ? "0" : "1"});
  writePairDirection(sheet);
  writePairMove(
      sheet, predicts ? "The longest that stays in $N₂(0.5)$." : "The whole step, which ends in $N₂(0.25)$.");
}

}  // namespace

Method predictorCorrector() {
  return {.name = "predictor-corrector",
          .title = "Mizuno–Todd–Ye predictor-corrector",
          .algorithm = {kBringToPath, kWhileGap, R"(  predict: aim at $⟨sᵢλᵢ⟩ = 0$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, to the edge of $N₂(0.5)$)",
                        R"(  correct: aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨value of μ⟩}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{⟨p⟩}$, and likewise $⟨s, λ, y⟩$)"},
          .options = {"mu0", "epsilon", "start-slack", "start-lambda", "start-y"},
          .needs = primalDualNeeds(),
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring},
          .run = runPredictorCorrector,
          .narrate = narratePredictorCorrector,
          .explain = explainPredictorCorrector,
          .neighbourhoods = [](const Options&) {
            return std::vector{kPredicted, kCorrected};
          }};
}

}  // namespace dikin
