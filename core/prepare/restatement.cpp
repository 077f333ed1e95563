#include "core/method/method.h"
#include "core/model/kinks.h"
#include "core/prepare/domain_sides.h"
#include "core/prepare/notes.h"
#include "core/prepare/prepare.h"

namespace dikin {
namespace {

/// Nothing if that changes nothing.
std::optional<Prepared> prepareRestated(const Problem& written, const Monitor& monitor,
                                        std::vector<Vector> visited) {
  Problem problem = withoutKinks(written);
  if (!problem.extras.empty()) problem.notes.push_back(extrasNote(problem));
  // Beside a curved constraint, the domain is settled with the rest.
  if (problem.curved.empty()) {
    const std::string note = addDomain(problem, objectiveDomain(problem, monitor));
    if (!note.empty()) problem.notes.push_back(note);
    if (note.empty() && problem.extras.empty() && written.curved.empty()) return std::nullopt;
  }
  if (written.curved.empty() && !written.objective.hasKinks() && !problem.curved.empty())
    problem.options.barrier = logBarrier().about.name;
  for (Vector& x : visited) x = withExtras(problem, x);
  Prepared prepared = prepareAsItStands(std::move(problem), monitor, std::move(visited));
  prepared.written = std::make_shared<const Problem>(written);
  return prepared;
}

bool isSettled(const Prepared& prepared, const Monitor& monitor) {
  if (prepared.status == Status::Infeasible || methodOf(prepared.problem->options).needs.polyhedron)
    return true;
  if (prepared.status != Status::Optimal) return false;
  const Trajectory run = solve(prepared, monitor);
  return run.status == Status::Optimal && run.isCertified;
}

}  // namespace

// A smooth objective on a polyhedron is the paper's own problem, so it is restated only if it must be.
Prepared prepare(Problem problem, const Monitor& monitor, std::vector<Vector> visited) {
  if (problem.curved.empty() && problem.objective.degree() <= 2)
    return prepareAsItStands(std::move(problem), monitor, std::move(visited));
  if (problem.curved.empty() && !problem.objective.hasKinks()) {
    try {
      Prepared plain = prepareAsItStands(problem, monitor, visited);
      if (!hasHiddenKink(problem.objective, problem.variableCount()) || isSettled(plain, monitor))
        return plain;
    } catch (const UnfitFunction& fault) {
      std::optional<Prepared> restated =
          fault.bend.size() == 0 ? prepareRestated(problem, monitor, visited) : std::nullopt;
      if (!restated) throw;
      return *std::move(restated);
    }
  }
  std::optional<Prepared> restated = prepareRestated(problem, monitor, visited);
  return restated ? *std::move(restated) : prepareAsItStands(std::move(problem), monitor, std::move(visited));
}

}  // namespace dikin
