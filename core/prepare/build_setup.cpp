#include "core/barrier/dikin_ellipsoid.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/prepare/centre.h"
#include "core/prepare/linear_rays.h"
#include "core/prepare/matrix_region.h"
#include "core/prepare/notes.h"
#include "core/prepare/point_checks.h"
#include "core/prepare/stages.h"

namespace dikin {
namespace {

/// Under a self-concordant barrier, no point better than x(μ) lies beyond ν + 2√ν of its Dikin ellipsoids.
bool holdsOptimum(const Setup& setup, const Descent& open) {
  constexpr double kOffThePath = 2;  // The point is only near x(μ).
  if (isConstantOnRegion(setup)) return true;
  if (!setup.barrier->isSelfConcordant()) return false;
  const auto end = open.setup.centre->clone();
  end->moveTo(open.last().position);
  const Vector reach =
      kOffThePath * (setup.parameter + 2 * std::sqrt(setup.parameter)) * ellipsoidAxes(*end).rowwise().norm();
  const Slacks slacks = positionOf(*setup.form, open.last().position.x).slacks;
  for (Index i = 0; i < setup.form->size() && setup.form->coordinates[i].form < reach.size(); ++i) {
    const Coordinate& inequality = setup.form->coordinates[i];
    if ((!inequality.isEnforced(false) && slacks(i, 0) < reach[inequality.form]) ||
        (!inequality.isEnforced(true) && slacks(i, 1) < reach[inequality.form]))
      return false;
  }
  return true;
}

Centring centreOfMatrix(const InnerProblem& inner, const MatrixVariable& matrix, const Monitor& monitor) {
  const Problem& problem = *inner.problem;
  const BarrierFamily& family = familyOf(problem.options);
  Setup setup{inner.problem, std::make_shared<const Objective>(problem)};
  setup.adopt({std::make_shared<const UnitForm>(liftEntries(inner.linear.polyhedron, matrix.size)), family,
               curvedTermsOf(problem, family)});

  Centring centring{centred(std::move(setup), inner.x, monitor)};
  addNotes(centring.notes, interiorNotes(problem, inner.linear));
  return centring;
}

/// The books' barrier has the written constraints alone, wherever it has a central path with them.
Centring openedIfPossible(Setup closed, const PathFinder& finder, const BoundPlacement& placement) {
  std::string cause = "no point of it was found";
  if (!std::holds_alternative<Solvable>(placement.classification) || !placement.isAttained) {
    cause = "the objective goes on improving";
  } else if (hasLevelRay(closed, placement.facts, finder.region(), finder.monitor())) {
    cause = "the optimal points go on for ever";
  } else if (std::optional<Setup> open = centredInOpen(finder, closed, placement.box, placement.best)) {
    return {*std::move(open)};
  }
  return {std::move(closed), {noPathNote(cause)}};
}

Centring centreOfPolyhedron(const InnerProblem& inner, const PathFinder& finder,
                            const BoundPlacement& placement) {
  const Problem& problem = *inner.problem;
  const bool hasArtificialBounds = !artificialBounds(placement.box).empty();
  Centring centring{
      centred(finder.closedSetup(placement.box, familyOf(problem.options)), inner.x, finder.monitor())};
  if (hasArtificialBounds && !needsBox(problem.options))
    centring = openedIfPossible(std::move(centring.setup), finder, placement);

  const UnitForm& form = *centring.setup.form;
  const bool isAsWritten = methodOf(problem.options).startsAnywhere();
  if (isAsWritten && std::holds_alternative<Unbounded>(placement.classification)) return centring;
  addNotes(centring.notes, interiorNotes(problem, inner.linear));
  addNotes(centring.notes, boxNotes(problem, placement.box, form, inner.linear, needsBox(problem.options)));
  if (isAsWritten && (!inner.linear.tightInequalities.empty() || (hasArtificialBounds && !form.isOpen)))
    centring.notes.push_back(
        {"They serve only the picture and the bound on the error. The method works on the constraints as you "
         "wrote them."});
  if (!form.isOpen && !centring.setup.hasAnalyticCentre())
    centring.notes.push_back(
        {"An exponential is astronomically large at the analytic centre, so a run with no start begins "
         "farther along the path."});
  return centring;
}

Centring centreOfCurvedRegion(const InnerProblem& inner, const PathFinder& finder,
                              const BoundPlacement& placement, const std::vector<Vector>& visited) {
  const Problem& problem = *inner.problem;
  const BarrierFamily& family = familyOf(problem.options);
  Centring centring;
  if (placement.hasOpenPath && placement.descent) {
    const Descent& path = *placement.descent;
    const Setup underLog = centredOnDescent(finder, path, visited);
    if (!holdsOptimum(underLog, path)) centring.lowerBound = path.last().value - path.last().gap;
    if (!underLog.hasAnalyticCentre()) centring.notes.push_back({openNote(problem)});
    centring.setup = underFamily(underLog, family, finder.monitor());
  } else {
    Box box = placement.box;
    makeRoomFor(box, visited);
    centring.setup = centred(finder.closedSetup(box, family), inner.x, finder.monitor());
    if (std::holds_alternative<Solvable>(placement.classification)) {
      if (!problem.hasBox())
        centring.notes.push_back(
            noPathNote("the optimal points go on for ever, or the best value is never attained"));
      addNotes(centring.notes, boxNotes(problem, box, *centring.setup.form, inner.linear, false));
    }
  }
  addNotes(centring.notes, interiorNotes(problem, inner.linear));
  return centring;
}

}  // namespace

Centring buildSetup(const InnerProblem& inner, const PathFinder& finder, const BoundPlacement& placement,
                    const std::vector<Vector>& visited) {
  const Problem& problem = *inner.problem;
  finder.monitor().report("Finding the analytic centre", 0);
  Centring centring;
  if (problem.matrix) {
    centring = centreOfMatrix(inner, *problem.matrix, finder.monitor());
  } else if (problem.curved.empty()) {
    centring = centreOfPolyhedron(inner, finder, placement);
  } else {
    centring = centreOfCurvedRegion(inner, finder, placement, visited);
  }

  Setup& setup = centring.setup = withWeights(std::move(centring.setup), finder.monitor());
  setup.start = setup.centre;
  if (problem.start && hasInnerStart(problem)) {
    if (problem.isCurved()) requireStartInside(problem, finder.region(), setup.barrier.get());
    setup.start = setup.pointAt(problem.start->x);
  }
  return centring;
}

}  // namespace dikin
