#include <cmath>

#include "core/method/method.h"
#include "core/method/outside_pair.h"
#include "core/method/recorder.h"
#include "core/method/worked_pair.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

constexpr Quantity kPrimalResidual{
    "primal_residual", "primal residual",
    [](const Event& event, const Options&) { return event.primalDual->primalResidual; }};
constexpr Quantity kDualResidual{"dual_residual", "dual residual", [](const Event& event, const Options&) {
                                   return event.primalDual->dualResidual;
                                 }};

/// About how much f changes across the box.
double spreadOf(const Setup& setup) {
  const Objective& objective = *setup.objective;
  const Vector widths = setup.form->boxUpper - setup.form->boxLower;
  const Vector gradient = objectiveDerivativesAt(objective, setup.centre->position().x).gradient;
  return gradient.cwiseAbs().dot(widths) +
         (objective.isLinear() ? 0 : widths.dot(objective.curvature().cwiseAbs() * widths));
}

/// With no optimum, the run is over once it has been seen to go nowhere.
bool hasDiverged(const Event& first, const Event& last) {
  constexpr int kMostSteps = 25;
  constexpr double kFarOut = 1e6;
  constexpr double kLeastStep = 1e-12;
  const auto sizeOf = [](const PrimalDualPoint& point) {
    return 1 + point.x.norm() + point.slacks.matrix().norm() + point.multipliers.matrix().norm();
  };
  return last.steps >= kMostSteps || sizeOf(*last.primalDual) > kFarOut * sizeOf(*first.primalDual) ||
         (last.steps > 0 && (last.alpha < kLeastStep || !(last.mu > first.mu / (kFarOut * kFarOut))));
}

/// With no interior in the dual, λ falls faster than μ, and its slack grows without limit.
void requireNear(const Setup& setup, const Event& first, const Event& last) {
  constexpr double kDigitsLost = 1e9;
  const double size = setup.form->boxLower.norm() + setup.form->boxUpper.norm() + first.position.x.norm() + 1;
  if (last.primalDual->dualResidual < first.primalDual->dualResidual / kDigitsLost &&
      last.position.x.norm() > kDigitsLost * size)
    throw NumericalFailure(
        "x runs off where f does not change, until rounding hides f; bounds on the variables or another "
        "method would help");
}

Trajectory runFrom(const Vector& start, const Setup& setup, const Options& options, const Monitor& monitor) {
  constexpr double kArrived = 1e-13;  // A violation of a few hundred roundings.
  constexpr double kSettled = 1e-5;   // Of f's spread: the multipliers then have five digits.
  constexpr double kJammedStep = 1e-6;
  constexpr int kMostJammedSteps = 50;
  Recorder recorder(options, monitor);
  if (setup.hasOptimum) recorder.assumeFirstGap(spreadOf(setup));
  return recorder.run([&] {
    OutsidePair pair(setup, start);
    const Event first = pair.aim(EventKind::Start, 0, options.sigma);
    recorder.record(first);
    const auto isDone = [&] {
      if (!setup.hasOptimum) return hasDiverged(first, recorder.last());
      return recorder.last().gap <= recorder.epsilon() && pair.violation() <= kArrived &&
             pair.costOfResiduals() <= std::max(recorder.epsilon(), kSettled * spreadOf(setup));
    };
    for (int jammed = 0; !isDone();) {
      if (setup.hasOptimum) requireNear(setup, first, recorder.last());
      if (recorder.last().mu < limits::kSmallestMu) throw NumericalFailure("μ fell below 1e-100");
      const PrimalDualPoint& change = recorder.last().primalDual->change;
      const double alpha = stepWithin(pair.here(), change, options.fraction.value_or(kUsualFraction));
      jammed = alpha < kJammedStep ? jammed + 1 : 0;
      if (jammed > kMostJammedSteps)
        throw NumericalFailure(
            "the steps are jammed against a side; a larger σ, a smaller fraction or a start of the "
            "solution's size may help");
      pair.step(change, alpha);
      recorder.record(pair.aim(EventKind::Newton, alpha, options.sigma));
    }
  });
}

// With s = λ = 1 and a solution a million away, the first steps end on the boundary of s, λ > 0 and never
// leave it. A start that the user chose shows that. One that the program chose should not.
Trajectory runInfeasibleStart(const Setup& setup, const Options& options, const Monitor& monitor) {
  const Problem& problem = *setup.problem;
  if (problem.start) return runFrom(problem.start->x, setup, options, monitor);

  Trajectory fromOrigin = runFrom(Vector::Zero(problem.variableCount()), setup, options, monitor);
  if (fromOrigin.status == Status::Optimal || !setup.hasOptimum) return fromOrigin;

  Trajectory fromInside = runFrom(setup.centre->position().x, setup, options, monitor);
  if (fromInside.status != Status::Optimal) return fromOrigin;
  fromInside.notes.push_back(
      {"From the origin, the method did not reach the optimum, so this run starts inside the region. To "
       "watch "
       "it fail, give the origin as the start."});
  return fromInside;
}

std::string narrateInfeasibleStart(const Transition& now) {
  const PrimalDualRecord& here = *now.event.primalDual;
  const std::string step = "a step of α = " + now.number(now.next.alpha, 3);
  if (here.primalResidual == 0 && here.dualResidual == 0 && here.slacks.size() > 0)
    return "Both residuals are gone; " + step + " takes ⟨μ⟩ from " + now.mu(now.event.mu) + " to " +
           now.mu(now.next.mu) + ".";
  return "The residuals are " + now.number(here.primalResidual, 3) + " (primal) and " +
         now.number(here.dualResidual, 3) + " (dual); " + step +
         (now.next.alpha < 1 ? " leaves " + now.number(1 - now.next.alpha, 3) + " of each."
                             : " removes both.");
}

void explainInfeasibleStart(Worksheet& sheet) {
  const PrimalDualRecord& here = *sheet.event.primalDual;
  const SlackForm& form = *here.form;
  Residuals residuals =
      residualsAt(form, here, objectiveDerivativesAt(*sheet.setup.objective, here.x).gradient);
  if (here.primalResidual == 0) residuals.inequalities.setZero();
  if (here.primalResidual == 0) residuals.equalities.setZero();
  if (here.dualResidual == 0) residuals.dual.setZero();
  writePair(sheet);
  if (form.levels.size() > 0) sheet.formula("r = Gx + s − h = #", {inequalityColumn(residuals.inequalities)});
  if (form.values.size() > 0)
    sheet.formula(R"(Ax − b = #, \quad y = #)",
                  {math::column(residuals.equalities), math::column(here.equalityMultipliers)});
  sheet.formula("∇f + Gᵀλ# = #", {form.values.size() > 0 ? " − Aᵀy" : "", math::column(residuals.dual)});
  writeGapTest(sheet);
  sheet.markLine(sheet.isAboutToMove() ? 4 : 1);
  if (!sheet.isAboutToMove()) return;
  sheet.formula("σ = #", {math::number(here.centring)});
  writePairDirection(sheet);
  writePairMove(sheet, math::filled("At most 1, and $#$ of the way to where an $sᵢ$ or a $λᵢ$ is zero.",
                                    {math::number(sheet.problem.options.fraction.value_or(kUsualFraction))}));
}

}  // namespace

Method infeasibleStart() {
  return {.name = "infeasible-start",
          .title = "Infeasible start",
          .algorithm = {R"(take any $x$, with $s > 0$, $λ = 1$, $y = 0$)",
                        R"(while $x$ is outside or $\term{optimum}{\text{gap}} > ε$)",
                        R"(  aim at no residuals and $\term{path}{sᵢλᵢ = ⟨σμ⟩}$)",
                        R"(  take $α ≤ 1$ so that $s, λ > 0$)",
                        R"(  $\term{iterates}{x} ← x + \term{newton}{αp}$, and likewise $s$, $λ$, $y$)"},
          .options = {"sigma", "fraction", "epsilon"},
          .needs = primalDualNeeds(),
          .domain = Method::Domain::Anywhere,
          .direction = Method::Direction::AffineAndCentring,
          .quantities = {kCentring, kPrimalResidual, kDualResidual},
          .chart =
              QuantityChart{.title = "Residuals",
                            .explanation = "How far the constraints of the primal and of the dual are missed",
                            .isLogarithmic = true,
                            .series = {kPrimalResidual, kDualResidual, kMuQuantity}},
          .run = runInfeasibleStart,
          .narrate = narrateInfeasibleStart,
          .explain = explainInfeasibleStart};
}

}  // namespace dikin
