#include "core/method/outside_following.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

Trajectory runInfeasibleStart(const Setup& setup, const Options& options, const Monitor& monitor) {
  const bool areSeparate = options.lengths == "separate";
  if (areSeparate && !setup.objective->isLinear()) {
    throw InputError(
        "separate step lengths need a linear objective, since a quadratic one ties the multipliers to x; "
        "lengths = same would work",
        setup.problem->lastOptionsPlace());
  }

  const auto centred = [&](const PrimalDualSystem& system, const PrimalDualPoint& /*here*/) {
    return system.centredBy(options.sigma);
  };
  return followFromAnywhere(setup, options, monitor, {centred, areSeparate});
}

std::string narrateInfeasibleStart(const Transition& now) {
  const PrimalDualRecord& here = *now.event.primalDual;
  const Event& next = now.next;
  if (here.primalResidual == 0 && here.dualResidual == 0 && here.slacks.size() > 0)
    return "Both residuals are gone; " + stepsPhrase(now) + " takes ⟨μ⟩ from " + now.mu(now.event.mu) +
           " to " + now.mu(next.mu) + ".";

  std::string effect = " removes both.";
  if (next.alpha != next.dualAlpha) {
    effect = " leaves " + now.number(1 - next.alpha, 3) + " of the one and " +
             now.number(1 - next.dualAlpha, 3) + " of the other.";
  } else if (next.alpha < 1) {
    effect = " leaves " + now.number(1 - next.alpha, 3) + " of each.";
  }
  return "The residuals are " + now.number(here.primalResidual, 3) + " (primal) and " +
         now.number(here.dualResidual, 3) + " (dual); " + stepsPhrase(now) + effect;
}

void explainInfeasibleStart(Worksheet& sheet) {
  const Options& options = sheet.problem.options;
  writePair(sheet);
  writeResiduals(sheet);
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 4 : 1);
  if (!sheet.isAboutToMove()) return;

  sheet.formula("σ = #", {math::number(sheet.event.primalDual->centring)});
  writePairDirection(sheet);
  writeMoveByFraction(sheet, options.fraction.value_or(kUsualFraction), options.lengths == "separate");
}

}  // namespace

Method infeasibleStart() {
  return {.name = "infeasible-start",
          .title = "Infeasible start",
          .algorithm = {kStartAnywhere, kWhileOutside,
                        R"(  aim at no residuals and $\term{path}{⟨sᵢλᵢ⟩ = ⟨σμ⟩}$)",
                        R"(  take $α ≤ 1$ so that $⟨s, λ⟩ > 0$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{α⟨p⟩}$, and likewise $⟨s, λ, y⟩$)"},
          .options = {"sigma", "fraction", "lengths", "epsilon", "start-slack", "start-lambda", "start-y"},
          .needs = primalDualNeeds(),
          .domain = Method::Domain::Anywhere,
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring, kPrimalResidual, kDualResidual, kDualAlpha},
          .chart = residualsChart(),
          .run = runInfeasibleStart,
          .narrate = narrateInfeasibleStart,
          .explain = explainInfeasibleStart};
}

}  // namespace dikin
