#include "core/prepare/prepare.h"

#include <algorithm>

#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/model/epigraph.h"
#include "core/prepare/attempt.h"
#include "core/prepare/notes.h"
#include "core/prepare/point_checks.h"
#include "core/prepare/stages.h"

namespace dikin {
namespace {

/// The points that the box must leave room for: the start, the constructions' points, and the caller's.
std::vector<Vector> withWrittenPoints(std::vector<Vector> points, const Problem& problem) {
  if (problem.start && hasInnerStart(problem)) points.insert(points.begin(), problem.start->x);
  for (const Construction& construction : problem.constructions) {
    for (std::size_t k = 0; k < construction.points.size(); ++k) {
      if (!construction.isVector(k)) points.push_back(construction.points[k]);
    }
  }
  return points;
}

/// What there is to say of the classification.
Notes notesOn(const BoundPlacement& placement, const InnerProblem& inner, const Setup& setup) {
  const Problem& problem = *inner.problem;
  if (const auto* unbounded = std::get_if<Unbounded>(&placement.classification))
    return {rayNote(problem, setup.centre->position().x, unbounded->ray)};
  if (std::holds_alternative<Unresolved>(placement.classification))
    return {driftNote(problem, placement.escapeDirection)};

  Notes notes;
  if (!placement.isAttained) notes.push_back({unattainedNote()});
  if (!setup.barrier->isSelfConcordant()) notes.push_back({notSelfConcordantNote()});
  if (!problem.curved.empty() || !isConstantOnRegion(setup)) return notes;
  notes.push_back(
      {setup.form->freeDirections() == 0
           ? "The feasible set is a single point, which is therefore optimal."
           : "The objective is constant on the feasible set, so every feasible point is optimal."});
  return notes;
}

/// A logarithm keeps the path off the edge of its domain. A root lets it come far too close, and x^1.5 lets
/// it hit.
bool runsIntoDeferredDomain(const InnerProblem& inner, const BoundPlacement& placement) {
  const auto* solvable = std::get_if<Solvable>(&placement.classification);
  if (solvable == nullptr || !placement.descent)
    return std::holds_alternative<Unresolved>(placement.classification);
  if (!solvable->certificate.certifies()) return true;

  const Descent& descent = *placement.descent;
  return std::ranges::any_of(inner.deferredDomain, [&](const DomainConstraint& inequality) {
    const Derivatives atEnd(inequality.argument, descent.last().position.x);
    const Derivatives earlier(inequality.argument, descent.before(descent.samples.size() - 1).position.x);
    return atEnd.value() < earlier.value() / 5 || atEnd.value() < 1e3 * atEnd.rounding();
  });
}

/// The last two stages. Nothing if the problem needs the deferred conditions of its domain as constraints.
std::optional<Prepared> placeAndCentre(const InnerProblem& inner, const std::vector<Vector>& visited,
                                       const Monitor& monitor) {
  const PathFinder finder(inner.problem, inner.linear.polyhedron, monitor);
  const BoundPlacement placement = classify(inner, finder, visited);
  if (!inner.deferredDomain.empty() && runsIntoDeferredDomain(inner, placement)) return std::nullopt;
  Centring centring = buildSetup(inner, finder, placement, visited);

  Prepared prepared{.problem = inner.problem,
                    .classification = placement.classification,
                    .tightInequalities = inner.linear.tightInequalities};
  if (auto* solvable = std::get_if<Solvable>(&prepared.classification)) {
    solvable->certificate.lowerBound = std::min(solvable->certificate.lowerBound, centring.lowerBound);
    if (!solvable->certificate.isConvex)
      prepared.notes.push_back(convexityWarning(*inner.problem, inner.unprovedConstraints));
  }
  for (const Notes& notes : {inner.notes, centring.notes, notesOn(placement, inner, centring.setup)})
    prepared.notes.insert(prepared.notes.end(), notes.begin(), notes.end());
  prepared.setup = std::move(centring.setup);
  return prepared;
}

Prepared runStages(const std::shared_ptr<const Problem>& problem, const std::vector<Vector>& visited,
                   const Monitor& monitor) {
  std::variant<InnerProblem, EmptyProblem> found = findInteriorPoint(problem, monitor);
  if (const auto* empty = std::get_if<EmptyProblem>(&found)) {
    return {.problem = empty->problem,
            .classification = empty->classification,
            .setup = {empty->problem, std::make_shared<const Objective>(*empty->problem)},
            .notes = empty->notes};
  }

  auto& inner = std::get<InnerProblem>(found);
  if (!problem->isCurved() && hasInnerStart(*problem)) requireStartInside(*problem, inner.linear.polyhedron);
  if (!inner.deferredDomain.empty()) {
    std::optional<Prepared> lean =
        unlessRoundingFails([&] { return placeAndCentre(inner, visited, monitor); }).value_or(std::nullopt);
    if (lean) return *std::move(lean);
    inner = withDeferredDomain(std::move(inner), monitor);
  }
  return placeAndCentre(inner, visited, monitor).value_or(Prepared());
}

/// For a problem with no non-smooth functions, whose objective is defined on all of its polyhedron.
Prepared prepareAsItStands(Problem problem, const Monitor& monitor, std::vector<Vector> visited) {
  Notes notes;
  addNotes(notes, problem.notes, Note::Kind::Reading);
  const Method& method = methodOf(problem.options);
  if (const BarrierFamily* needed = method.needs.barrier;
      needed != nullptr && &familyOf(problem.options) != needed) {
    problem.options.barrier = needed->about.name;
    notes.push_back({"The " + std::string(method.name) + " method follows the " + problem.options.barrier +
                         " barrier's path, so that barrier is used.",
                     Note::Kind::Options});
  }

  const auto given = std::make_shared<const Problem>(std::move(problem));
  auto outcome = attempt<NumericalFailure>(
      [&] { return runStages(given, withWrittenPoints(std::move(visited), *given), monitor); });
  Prepared prepared{.problem = given, .classification = Unresolved()};
  if (const auto* failure = std::get_if<NumericalFailure>(&outcome)) {
    prepared.notes.push_back(
        {std::string("The problem could not be prepared: ") + failure->what() + ".", Note::Kind::Outcome});
  } else {
    prepared = std::get<Prepared>(std::move(outcome));
  }

  prepared.written = given;
  prepared.setup.hasOptimum = prepared.status() == Status::Optimal;
  const auto afterWarnings = std::ranges::find(prepared.notes, Note::Severity::Remark, &Note::severity);
  prepared.notes.insert(afterWarnings, notes.begin(), notes.end());
  return prepared;
}

/// Whether a problem with a hidden corner, such as the root of a sum of squares, is solved as it stands.
bool isSettled(const Prepared& prepared, const Monitor& monitor) {
  if (prepared.status() == Status::Infeasible || methodOf(prepared.problem->options).needs.polyhedron)
    return true;
  if (prepared.status() != Status::Optimal) return false;
  const Trajectory run = solve(prepared, monitor);
  return run.status == Status::Optimal && run.isCertified;
}

}  // namespace

Prepared prepare(Problem problem, const Monitor& monitor, std::vector<Vector> visited) {
  if (problem.curved.empty() && problem.objective.degree() <= 2)
    return prepareAsItStands(std::move(problem), monitor, std::move(visited));

  // A smooth objective on a polyhedron is the paper's own problem, so it is reformulated only if it must be.
  if (problem.curved.empty() && !problem.objective.isNonSmooth()) {
    auto outcome = attempt<UnfitFunction>([&] { return prepareAsItStands(problem, monitor, visited); });
    if (const auto* fault = std::get_if<UnfitFunction>(&outcome);
        fault != nullptr && fault->negativeCurvature.size() > 0)
      throw UnfitFunction(*fault);
    auto* plain = std::get_if<Prepared>(&outcome);
    if (plain != nullptr &&
        (!hidesNonSmoothPoint(problem.objective, problem.variableCount()) || isSettled(*plain, monitor)))
      return std::move(*plain);
  }

  std::optional<Problem> smooth = reformulated(problem, monitor);
  if (!smooth) return prepareAsItStands(std::move(problem), monitor, std::move(visited));
  for (Vector& x : visited) x = withEpigraphVariables(*smooth, x);
  Prepared prepared = prepareAsItStands(*std::move(smooth), monitor, std::move(visited));
  prepared.written = std::make_shared<const Problem>(std::move(problem));
  return prepared;
}

}  // namespace dikin
