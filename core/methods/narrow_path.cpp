#include <cmath>

#include "core/method/pair_following.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

constexpr Neighbourhood kNarrow{.width = 0.4};

Trajectory runNarrowPath(const Setup& setup, const Options& options, const Monitor& monitor) {
  return followWithPairs(setup, options, monitor,
                         {.centring = [](int, double sides) { return 1 - kNarrow.width / std::sqrt(sides); },
                          .alpha = [](int, const PrimalDualPoint&, const PrimalDualPoint&) { return 1.0; }});
}

std::string narrateNarrowPath(const Transition& now) {
  return pairSentence(now, "With σ = " + now.number(now.event.primalDual->centring, 3) + ",",
                      " and stays in N₂(0.4).");
}

void explainNarrowPath(Worksheet& sheet) {
  if (!writeUpToStep(sheet, kNarrow)) return;
  const PrimalDualRecord& here = *sheet.event.primalDual;
  sheet.markLine(3);
  sheet.formula(R"(σ = 1 − \frac{0.4}{\sqrt{#}} = #)",
                {std::to_string(std::max<Index>(1, here.slacks.size())), math::number(here.centring)});
  writePairDirection(sheet);
  writePairMove(sheet, "The whole step, which cannot leave $N₂(0.4)$.");
}

}  // namespace

Method narrowPath() {
  return {.name = "narrow-path",
          .title = "Short-step path following",
          .algorithm = {kBringToPath, kWhileGap,
                        R"(  aim at $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩}$, $σ = 1 − 0.4/\sqrt{⟨m⟩}$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{⟨p⟩}$, and likewise $⟨s, λ, y⟩$)"},
          .options = {"mu0", "epsilon", "start-slack", "start-lambda", "start-y"},
          .needs = primalDualNeeds(),
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring},
          .run = runNarrowPath,
          .narrate = narrateNarrowPath,
          .explain = explainNarrowPath,
          .neighbourhoods = [](const Options&) { return std::vector{kNarrow}; }};
}

}  // namespace dikin
