#include "core/method/pair_following.h"

#include <cmath>

#include "core/method/central_path.h"
#include "core/method/full_start.h"
#include "core/method/interior_pair.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/method/worked_pair.h"

namespace dikin {
namespace {

/// Newton steps on φ from the user's start. Returns the last one's α, or zero if there was none.
double bringToPath(const Setup& setup, Newton& newton, Recorder& recorder) {
  constexpr double kOnPath = 1e-8;
  constexpr double kConverging = 1e-3;  // A smaller decrement that does not halve has met rounding.
  double alpha = 0;
  for (double before = kInfinity; newton.decrement() > kOnPath &&
                                  (newton.decrement() > kConverging || newton.decrement() < before / 2);) {
    // With λ = μ/s and σ = 1, the primal-dual direction is Newton's for φ.
    InteriorPair pair(setup, newton.point(), newton.mu());
    PrimalDualDirection direction = pair.system().centredBy(1);
    direction.centring = kNotANumber;
    recorder.record(
        pair.aim(alpha > 0 ? EventKind::Newton : EventKind::Start, {alpha, alpha}, std::move(direction)));
    before = newton.decrement();
    alpha = exactStep(newton);
    newton.step(alpha);
  }
  return alpha;
}

void takeFullStart(InteriorPair& pair, const Newton& state, const Problem& problem, const Options& options) {
  const SourcePlace place = problem.lastOptionsPlace();
  PrimalDualPoint start = pair.here();
  start.x = state.point().position().x;
  takeGivenParts(start, pair.form(), options, place);

  requireFeasiblePair(start, pair.form(), state.gradient(), problem, place);
  if (const auto neighbourhoods = methodOf(options).neighbourhoods)
    requireWithin(neighbourhoods(options).back(), start, place);
  pair.setMultipliers(start.multipliers);
}

}  // namespace

Trajectory followWithPairs(const Setup& setup, const Options& options, const Monitor& monitor,
                           const PairPlan& plan) {
  Recorder recorder(options, monitor);
  return recorder.run([&] {
    Newton newton(*setup.objective, *setup.start, firstMu(setup, options));
    double alpha = 0;
    if (!hasFullStart(options)) {
      if (setup.start != setup.centre) alpha = bringToPath(setup, newton, recorder);
      if (alpha == 0) centre(newton, monitor);
    }
    InteriorPair pair(setup, newton.point(), newton.mu());
    if (hasFullStart(options)) takeFullStart(pair, newton, *setup.problem, options);

    const double sides = std::max(1.0, static_cast<double>(pair.here().slacks.size()));
    for (int step = 0;; ++step) {
      const PrimalDualDirection direction = pair.system().centredBy(plan.centring(step, sides));
      Event event =
          pair.aim(step > 0 || alpha > 0 ? EventKind::Newton : EventKind::Start, {alpha, alpha}, direction);
      // Opposite inequalities can prove a smaller gap, but the books' is sᵀλ, and λ must converge too.
      event.gap = std::max(event.gap, (pair.here().slacks * pair.here().multipliers).sum());
      event.bound = event.objective - setup.objective->sign() * event.gap;
      recorder.record(std::move(event));
      if (recorder.last().gap <= recorder.epsilon()) return;
      alpha = plan.alpha(step, pair.here(), direction.change);
      if (!(stepWithin(pair.here(), direction.change, 1) >= alpha))
        throw NumericalFailure("rounding errors have taken the iterate out of its neighbourhood");
      pair.step({alpha, alpha});
    }
  });
}

std::string pairSentence(const Transition& now, const std::string& opening, const std::string& ending) {
  if (std::isnan(now.event.primalDual->centring))
    return "The method begins on the path, so Newton steps first bring x to x⟨(μ)⟩ at ⟨μ⟩ = " +
           now.mu(now.event.mu) + ".";
  const std::string from = now.mu(now.event.mu);
  const std::string to = now.mu(now.next.mu);
  return opening + " a step of α = " + now.number(now.next.alpha, 3) +
         (from == to ? " keeps ⟨μ⟩ at " + to : " takes ⟨μ⟩ from " + from + " to " + to) + ending;
}

bool writeUpToStep(Worksheet& sheet, const std::optional<Neighbourhood>& neighbourhood) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  if (hasFullStart(sheet.problem.options)) sheet.rewriteLine(0, "begin at the given $x$ and $⟨λ⟩$");
  writePair(sheet);
  if (std::isnan(here.centring) && sheet.isAboutToMove()) {
    sheet.markLine(0);
    sheet.heading("To the path");
    writePhi(sheet);
    writeNewtonDirection(sheet);
    writeMove(sheet, "Where $φ$ is least along $p$.");
    sheet.remark("Until $x$ is on the path, each $⟨λᵢ⟩$ is set to $⟨μ/sᵢ⟩$.");
    return false;
  }
  if (neighbourhood && here.slacks.size() > 0) {
    const Eigen::ArrayXd products = here.slacks * here.multipliers;
    sheet.formula(R"(⟨s∘λ⟩ = #)", {inequalityColumn(products)});
    sheet.formula(neighbourhood->isWide ? R"(\min ⟨#/μ⟩ = # ≥ #)" : "‖⟨#/μ⟩ − 1‖ = # ≤ #",
                  {sheet.notation.write(neighbourhood->isWide ? "⟨sᵢλᵢ⟩" : "⟨s∘λ⟩"),
                   math::number(neighbourhood->measure(products)), math::number(neighbourhood->width)});
  }
  writeGapTest(sheet);
  sheet.markLine(1);
  return sheet.isAboutToMove();
}

}  // namespace dikin
