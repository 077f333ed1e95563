#include "core/method/pair_following.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

Neighbourhood wideFor(const Options& options) {
  return {.isWide = true, .width = options.gamma};
}

Trajectory runWidePath(const Setup& setup, const Options& options, const Monitor& monitor) {
  return followWithPairs(
      setup, options, monitor,
      {.centring = [&](int, double) { return options.sigma; },
       .alpha = [&](int, const PrimalDualPoint& here,
                    const PrimalDualPoint& change) { return wideFor(options).longestStep(here, change); }});
}

std::string narrateWidePath(const Transition& now) {
  return pairSentence(now, "With σ = " + now.number(now.options.sigma, 3) + ",",
                      now.next.alpha < 1 ? ", and ends at the edge of the neighbourhood."
                                         : ", and is still in the neighbourhood.");
}

void explainWidePath(Worksheet& sheet) {
  if (!writeUpToStep(sheet, wideFor(sheet.problem.options))) return;
  sheet.markLine(4);
  sheet.formula("σ = #", {math::number(sheet.problem.options.sigma)});
  writePairDirection(sheet);
  writePairMove(sheet, "The longest, up to 1, that stays in $N_{−∞}(γ)$.");
}

}  // namespace

Method widePath() {
  return {.name = "wide-path",
          .title = "Long-step path following",
          .algorithm = {kBringToPath, kWhileGap, R"(  aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩}$)",
                        R"(  take the longest $α ≤ 1$ with $⟨sᵢλᵢ⟩ ≥ ⟨γμ⟩$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, and likewise $⟨s, λ, y⟩$)"},
          .options = {"sigma", "gamma", "mu0", "epsilon", "start-slack", "start-lambda", "start-y"},
          .needs = primalDualNeeds(),
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring},
          .run = runWidePath,
          .narrate = narrateWidePath,
          .explain = explainWidePath,
          .neighbourhoods = [](const Options& options) { return std::vector{wideFor(options)}; }};
}

}  // namespace dikin
