#include "core/dual/dual_study.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/dual/answer.h"
#include "core/dual/dual_problem.h"
#include "core/dual/multipliers.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

constexpr std::size_t kMostDualInequalities = 120;

Trajectory dualRunOf(const Study& primal, const DualProblem& dual, const Prepared& prepared) {
  const Objective& objective = *prepared.setup.objective;
  // The paper's y at μ is not the dual path's point at μ.
  const bool sharesMu = hasPlainLogBarrier(primal.problem());
  Trajectory run{.status = prepared.status()};
  for (const Event& source : primal.run.events) {
    const Multipliers multipliers = multipliersShownAt(primal.prepared, source);
    Vector y = Vector::Zero(dual.problem.variableCount());
    for (Index k = 0; k < std::ssize(dual.priced); ++k) y[k] = multipliers.shadowPrice(dual.priced[k]);
    // Just after μ falls, x is far from the path and its estimate is worth less than the last.
    if (source.kind == EventKind::Reduce) y = run.events.back().position.x;
    if (!y.allFinite()) throw NumericalFailure("a multiplier is missing");
    if (!run.events.empty() && source.alpha > 0)
      run.events.back().direction = (y - run.events.back().position.x) / source.alpha;
    run.events.push_back({.kind = source.kind,
                          .steps = source.steps,
                          .mu = sharesMu ? source.mu : kNotANumber,
                          .alpha = source.alpha,
                          .objective = objective.sign() * objective.value(y),
                          .gap = std::fmax(source.gap, 0),
                          .position = prepared.setup.form ? positionOf(*prepared.setup.form, y) : Position{y},
                          .direction = Vector::Zero(y.size())});
  }
  return run;
}

/// A projection shows the two multipliers that end largest.
std::vector<std::string> leadingMultipliers(const Problem& dual, Vector last) {
  std::vector<std::string> names;
  if (last.size() < 2) return names;
  std::array<Index, 2> chosen{};
  last = last.cwiseAbs();
  for (Index& k : chosen) {
    last.maxCoeff(&k);
    last[k] = -1;
  }
  return {dual.variables[std::ranges::min(chosen)].name, dual.variables[std::ranges::max(chosen)].name};
}

std::shared_ptr<const DualStudy> makeDualStudy(const Study& primal, const Monitor& monitor) {
  DualProblem dual = dualOf(primal.problem());
  // Its iterates may lie outside its region, as those of this method do.
  dual.problem.options = methodFromOutside(dual.problem)->adopt({});
  Prepared prepared = prepare(dual.problem, monitor);
  if (prepared.status() == Status::NumericalFailure ||
      (prepared.status() == Status::Optimal) != (primal.prepared.status() == Status::Optimal))
    return nullptr;
  Trajectory run = dualRunOf(primal, dual, prepared);
  const std::vector<std::string> shown = leadingMultipliers(dual.problem, run.events.back().position.x);
  return std::make_shared<const DualStudy>(
      DualStudy{std::make_shared<const Study>(studyOf(std::move(prepared), std::move(run), shown, monitor)),
                dual.letter, dual.priced, dual.partners});
}

}  // namespace

std::string whyNoDual(const Study& primal) {
  const Problem& problem = primal.problem();
  const Method& method = primal.method();
  if (problem.isCurved() || problem.objective.degree() > 2)
    return "The dual is drawn for a linear or quadratic objective on a polyhedron.";
  if (!primal.hasRun()) return "There is no run. The infeasible-start method has one even with no optimum.";
  if (!method.isInterior() && !method.startsAnywhere()) return "This method has no multipliers on its way.";
  if (writtenInequalities(problem).size() > kMostDualInequalities ||
      std::ssize(problem.variables) > static_cast<Index>(kMostDualInequalities))
    return "The dual is drawn for up to " + std::to_string(kMostDualInequalities) +
           " constraints and variables.";
  if (problem.objective.degree() < 2) return {};
  const Vector curvatures = eigenvaluesOf(primal.setup().objective->curvature());
  return curvatures.minCoeff() < -kRoundingTolerance * curvatures.norm()
             ? "The dual needs an objective that is convex everywhere."
             : "";
}

const DualStudy* dualStudyOf(const Study& primal, const Monitor& monitor) {
  const auto make = [&]() -> std::shared_ptr<const DualStudy> {
    try {
      return whyNoDual(primal).empty() ? makeDualStudy(primal, monitor) : nullptr;
    } catch (const std::runtime_error&) {
      return nullptr;  // The view says that it has nothing to show.
    }
  };
  return primal.dualStudy.get(make).get();
}

}  // namespace dikin
