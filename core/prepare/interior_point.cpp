#include <algorithm>

#include "core/model/limits.h"
#include "core/prepare/affine_bounds.h"
#include "core/prepare/curved_convexity.h"
#include "core/prepare/curved_start.h"
#include "core/prepare/matrix_region.h"
#include "core/prepare/notes.h"
#include "core/prepare/stages.h"

namespace dikin {
namespace {

using Found = std::variant<InnerProblem, EmptyProblem>;

void requireCurvedSize(const Problem& problem) {
  Index parts = 0;
  for (const CurvedConstraint& constraint : problem.curved) {
    std::vector<bool> isUsed(problem.variables.size());
    Index norms = 0;
    for (const Expression* side : {&constraint.left, &constraint.right}) {
      for (const Expression::Node& node : side->nodes()) {
        if (node.operation == Operation::Variable) isUsed[node.left] = true;
        norms += node.isNonSmooth() ? 1 : 0;
      }
    }
    parts += std::ssize(constraint.entries) + (norms > 0 ? norms + 1 : std::ranges::count(isUsed, true));
    if (parts <= limits::kCurvedParts) continue;
    throw InputError(
        "the curved constraints are too large: their variables and entries, counted for each, may be " +
            std::to_string(limits::kCurvedParts) + " in all",
        constraint.place);
  }
}

Found inPolyhedron(const std::shared_ptr<const Problem>& problem, const Monitor& monitor) {
  Polyhedron written = polyhedronOf(*problem);
  if (const std::vector<Inequality> conflict = findConflict(written, monitor); !conflict.empty())
    return EmptyProblem{problem, Infeasible{conflict}, {conflictNote(*problem, conflict)}};

  InnerProblem inner{problem, findInterior(std::move(written), monitor)};
  inner.x = inner.linear.x;
  return inner;
}

/// Phase I searches the matrix variable's region as it does that of any other matrix inequalities.
Found withInnerMatrix(InnerProblem inner, const MatrixVariable& matrix, const Monitor& monitor) {
  const CurvedStart start = findCurvedStart(withMatrixLowered(*inner.problem), inner.linear, monitor);
  if (start.witness && start.isEmpty)
    return EmptyProblem{inner.problem, Infeasible(), {infeasibleMatrixNote(matrix)}};
  if (start.witness)
    return EmptyProblem{inner.problem, NoInterior{.witness = {{}, start.x}}, {thinMatrixNote(matrix)}};

  inner.x = start.x;
  return inner;
}

/// Where the linear constraints keep to the edge of a function's domain, it has no derivatives, or no value.
std::optional<CurvedStart> stuckOnEdge(const std::vector<DomainConstraint>& domain, const Problem& problem,
                                       const Interior& linear) {
  const auto edge = std::ranges::find_if(domain, [&](const DomainConstraint& inequality) {
    const Derivatives there(inequality.argument, linear.x);
    return inequality.argument.degree() <= 1 && there.value() <= 1e3 * there.rounding();
  });
  if (edge == domain.end()) return std::nullopt;
  const std::size_t own =
      std::ranges::find(problem.curved, edge->place, &CurvedConstraint::place) - problem.curved.begin();
  return CurvedStart{linear.x, Witness{{own}, linear.x}, linear.tightInequalities};
}

/// The same problem with the edges of these domains as constraints.
InnerProblem withDomain(InnerProblem inner, const std::vector<DomainConstraint>& domain,
                        const Monitor& monitor) {
  Problem problem = *inner.problem;
  if (const std::string note = addDomain(problem, domain); !note.empty()) inner.notes.push_back({note});
  if (familyOf(problem.options).about.pairsBounds && !problem.hasBox()) {
    problem.options.barrier = logBarrier().about.name;
    inner.notes.push_back(
        {"Beside a curved constraint this barrier needs both bounds on every variable, so the log "
         "barrier is used.",
         Note::Kind::Options});
  }

  const Polyhedron written = polyhedronOf(problem);
  const Polyhedron& before = inner.linear.polyhedron;
  if (written.formCount() != before.formCount() || written.lower != before.lower)
    inner.linear = findInterior(written, monitor);
  inner.problem = std::make_shared<const Problem>(std::move(problem));
  return inner;
}

/// The point is sought with every domain as a constraint. The problem keeps only those that it needs, since
/// the others would bend the path.
Found inCurvedRegion(const std::shared_ptr<const Problem>& problem, const Monitor& monitor) {
  requireCurvedSize(*problem);
  std::vector<DomainConstraint> ownDomain = objectiveDomain(*problem, monitor);
  const std::vector<DomainConstraint> domain = constraintsDomain(*problem, monitor);
  const auto defined = std::make_shared<Problem>(*problem);
  addDomain(*defined, ownDomain);
  addDomain(*defined, domain);

  Found found = inPolyhedron(defined, monitor);
  auto* inner = std::get_if<InnerProblem>(&found);
  if (inner == nullptr) return found;
  inner->hull = inner->linear.polyhedron;
  inner->unprovedConstraints = unprovedConstraints(*defined, inner->hull, monitor);

  const std::optional<CurvedStart> stuck = stuckOnEdge(domain, *defined, inner->linear);
  const CurvedStart start = stuck ? *stuck : findCurvedStart(*defined, inner->linear, monitor);
  if (start.witness && start.isEmpty) {
    const Infeasible infeasible{start.inequalities, start.witness};
    return EmptyProblem{
        defined,
        infeasible,
        {infeasibleNote(*defined, infeasible, start.isProved && inner->unprovedConstraints.empty())}};
  }
  if (start.witness) {
    const NoInterior thin{start.inequalities, *start.witness};
    return EmptyProblem{defined, thin, {noInteriorNote(*defined, thin)}};
  }

  if (std::ssize(ownDomain) <= kMostAffineBounds) {
    std::erase_if(ownDomain, [&](const DomainConstraint& inequality) {
      return inequality.argument.degree() <= 1 &&
             lowerBoundOn(inequality.argument, *problem, start.x, 0, monitor) >= 0;
    });
  }
  inner->problem = problem;
  inner->x = start.x;
  inner->deferredDomain = domain;
  return withDomain(std::move(*inner), ownDomain, monitor);
}

}  // namespace

std::variant<InnerProblem, EmptyProblem> findInteriorPoint(const std::shared_ptr<const Problem>& problem,
                                                           const Monitor& monitor) {
  monitor.report("Finding the interior", 0);
  if (!problem->curved.empty()) return inCurvedRegion(problem, monitor);
  Found found = inPolyhedron(problem, monitor);
  auto* inner = std::get_if<InnerProblem>(&found);
  if (inner == nullptr || !problem->matrix) return found;
  return withInnerMatrix(std::move(*inner), *problem->matrix, monitor);
}

InnerProblem withDeferredDomain(InnerProblem inner, const Monitor& monitor) {
  const std::vector<DomainConstraint> domain = std::move(inner.deferredDomain);
  inner.deferredDomain.clear();
  return withDomain(std::move(inner), domain, monitor);
}

}  // namespace dikin
