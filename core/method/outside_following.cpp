#include "core/method/outside_following.h"

#include "core/method/full_start.h"
#include "core/method/outside_pair.h"
#include "core/method/recorder.h"
#include "core/method/worksheet.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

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

Trajectory runFrom(const Vector& start, const Setup& setup, const Options& options, const Monitor& monitor,
                   const OutsidePlan& plan) {
  constexpr double kArrived = 1e-13;  // A violation of a few hundred roundings.
  constexpr double kSettled = 1e-5;   // Of f's spread: the multipliers then have five digits.
  constexpr double kJammedStep = 1e-6;
  constexpr int kMostJammedSteps = 50;
  Recorder recorder(options, monitor);
  if (setup.hasOptimum) recorder.assumeFirstGap(spreadOf(setup));
  return recorder.run([&] {
    OutsidePair pair(setup, start, options);
    const Event first = pair.aim(EventKind::Start, {}, plan.direction);
    recorder.record(Event(first));
    const auto isDone = [&] {
      if (!setup.hasOptimum) return hasDiverged(first, recorder.last());
      return recorder.last().gap <= recorder.epsilon() && pair.violation() <= kArrived &&
             pair.costOfResiduals() <= std::max(recorder.epsilon(), kSettled * spreadOf(setup));
    };
    for (int jammed = 0; !isDone();) {
      if (setup.hasOptimum) requireNear(setup, first, recorder.last());
      if (recorder.last().mu < limits::kSmallestMu) throw NumericalFailure("μ fell below 1e-100");
      const PrimalDualPoint& change = recorder.last().primalDual->change;
      const StepLengths lengths = lengthsWithin(
          pair.here(), change, options.fraction.value_or(kUsualFraction), plan.hasSeparateLengths);
      jammed = std::min(lengths.primal, lengths.dual) < kJammedStep ? jammed + 1 : 0;
      if (jammed > kMostJammedSteps)
        throw NumericalFailure(
            "the steps are jammed against the boundary; more centring, a smaller fraction or a start of the "
            "solution's size may help");
      pair.step(change, lengths);
      recorder.record(pair.aim(EventKind::Newton, lengths, plan.direction));
    }
  });
}

/// Mehrotra's corrector explodes if λ = 1 is far too small for the objective. So this start has equal
/// products sᵢλᵢ, as on the central path, and they are as large as the change of f across the box.
Options withCentralMultipliers(const Vector& start, const Setup& setup, Options options) {
  const Eigen::ArrayXd multipliers = spreadOf(setup) / OutsidePair(setup, start, options).here().slacks;
  if (multipliers.allFinite() && (multipliers > 0).all())
    options.startMultipliers.assign(multipliers.begin(), multipliers.end());
  return options;
}

}  // namespace

// With s = λ = 1 and a solution a million away, the first steps end on the boundary of s, λ > 0 and never
// leave it. A start that the user chose shows that. One that the program chose should not.
Trajectory followFromAnywhere(const Setup& setup, const Options& options, const Monitor& monitor,
                              const OutsidePlan& plan) {
  const Problem& problem = *setup.problem;
  if (problem.start) return runFrom(problem.start->x, setup, options, monitor, plan);

  Trajectory fromOrigin = runFrom(Vector::Zero(problem.variableCount()), setup, options, monitor, plan);
  if (fromOrigin.status == Status::Optimal || !setup.hasOptimum || hasFullStart(options)) return fromOrigin;

  const Vector centre = setup.centre->position().x;
  Trajectory fromInside =
      runFrom(centre, setup, withCentralMultipliers(centre, setup, options), monitor, plan);
  if (fromInside.status != Status::Optimal) return fromOrigin;
  fromInside.notes.push_back(
      {"From the origin, the method did not reach the optimum, so this run starts inside the region. To "
       "watch it fail, give the origin as the start."});
  return fromInside;
}

QuantityChart residualsChart() {
  return {.title = "Residuals",
          .explanation = "How far the constraints of the primal and of the dual are missed",
          .isLogarithmic = true,
          .series = {kPrimalResidual, kDualResidual, kMuQuantity}};
}

std::string stepsPhrase(const Transition& now) {
  std::string primal = "a step of α = " + now.number(now.next.alpha, 3);
  if (now.next.dualAlpha == now.next.alpha) return primal;
  return primal + ", and of " + now.number(now.next.dualAlpha, 3) + " in the dual,";
}

}  // namespace dikin
