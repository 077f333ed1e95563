#include "core/prepare/curved_setup.h"

#include <algorithm>

#include "core/barrier/dikin_ellipsoid.h"
#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/model/curved_shapes.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/prepare/curved_centre.h"
#include "core/prepare/curved_convexity.h"
#include "core/prepare/curved_start.h"
#include "core/prepare/domain_sides.h"
#include "core/prepare/notes.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

/// Beyond this many, a search of its own for each would take too long.
constexpr Index kMostSearches = 16;

void requireCurvedSize(const Problem& problem) {
  Index parts = 0;
  for (const CurvedConstraint& constraint : problem.curved) {
    std::vector<bool> isUsed(problem.variables.size());
    Index norms = 0;
    for (const Expression* side : {&constraint.left, &constraint.right}) {
      for (const Expression::Node& node : side->nodes()) {
        if (node.operation == Operation::Variable) isUsed[node.left] = true;
        norms += node.isKink() ? 1 : 0;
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

/// Under a self-concordant barrier, no point better than x(μ) lies beyond ν + 2√ν of its Dikin ellipsoids.
bool holdsOptimum(const Setup& setup, const CurvedSearch::Descent& open) {
  constexpr double kOffThePath = 2;  // The point is only near x(μ).
  if (isConstantOnRegion(setup)) return true;
  if (!setup.barrier->isSelfConcordant()) return false;
  const auto end = open.setup.centre->clone();
  end->moveTo(open.last);
  const Vector reach =
      kOffThePath * (setup.parameter + 2 * std::sqrt(setup.parameter)) * ellipsoidAxes(*end).rowwise().norm();
  const Slacks room = positionOf(*setup.form, open.last.x).slacks;
  for (Index i = 0; i < setup.form->size() && setup.form->coordinates[i].form < reach.size(); ++i) {
    const Coordinate& side = setup.form->coordinates[i];
    if ((!side.isWall(false) && room(i, 0) < reach[side.form]) ||
        (!side.isWall(true) && room(i, 1) < reach[side.form]))
      return false;
  }
  return true;
}

/// The searches are made under the log barrier, whose ν bounds their gaps. This is the same setup under
/// another.
Setup underFamily(Setup setup, const BarrierFamily& family, const Monitor& monitor) {
  const Vector x = setup.centre->position().x;
  Barrier barrier(setup.form, family, curvedTermsOf(*setup.problem, family));
  barrier.holdsLine = setup.barrier->holdsLine;
  setup.adopt(std::move(barrier));
  if (setup.hasAnalyticCentre()) {
    setup.centre = analyticCentre(*setup.pointAt(x), monitor);
  } else {
    Newton newton(*setup.objective, *setup.pointAt(x), setup.anchorMu);
    centre(newton, monitor);
    setup.centre = newton.point().clone();
  }
  return setup;
}

class CurvedPreparation {
 public:
  CurvedPreparation(Prepared& prepared, const std::vector<Vector>& visited, const Monitor& monitor)
      : prepared_(prepared), problem_(*prepared.problem), visited_(visited), monitor_(monitor) {}

  void run() {
    requireCurvedSize(problem_);
    const std::vector<DomainSide> ownDomain = objectiveDomain(problem_, monitor_);
    const std::vector<DomainSide> domain = constraintsDomain(problem_, monitor_);
    Problem defined = problem_;
    addDomain(defined, ownDomain);
    addDomain(defined, domain);
    if (!findStart(defined, domain)) return;
    const Polyhedron hull = interior_.polyhedron;
    adopt(neededOf(ownDomain));
    examineObjective(hull);
    const Prepared unsettled = prepared_;
    try {
      settle();
      if (domain.empty() || !runsInto(domain)) return placeStart();
    } catch (const NumericalFailure&) {
      if (domain.empty()) throw;
    }
    prepared_ = unsettled;
    adopt(domain);
    settle();
    placeStart();
  }

 private:
  /// A logarithm keeps the path off the edge of its domain. A root lets it come far too close, and x^1.5 lets
  /// it hit.
  [[nodiscard]] bool runsInto(const std::vector<DomainSide>& domain) const {
    if (prepared_.ray.size() > 0) return false;
    return !prepared_.warrant.certifies() || std::ranges::any_of(domain, [&](const DomainSide& side) {
      const Derivatives there(side.argument, end_.last.x);
      return there.value() < Derivatives(side.argument, end_.earlier.x).value() / 5 ||
             there.value() < 1e3 * there.rounding();
    });
  }

  bool findStart(const Problem& defined, const std::vector<DomainSide>& domain) {
    Polyhedron written = polyhedronOf(defined);
    CurvedStart start{.sides = findConflict(written, monitor_), .isEmpty = true, .isProved = true};
    if (start.sides.empty()) {
      interior_ = findInterior(std::move(written), monitor_);
      unproved_ = unprovedConstraints(defined, interior_.polyhedron, monitor_);
      const auto isOnEdge = [&](const DomainSide& side) {
        const Derivatives there(side.argument, interior_.x);
        return side.argument.degree() <= 1 && there.value() <= 1e3 * there.rounding();
      };
      const auto edge = std::ranges::find_if(domain, isOnEdge);
      start = edge == domain.end() ? findCurvedStart(defined, interior_, monitor_) : onEdgeOf(*edge, defined);
      x_ = start.x;
      if (!start.impasse) return true;
    }
    prepared_.problem = std::make_shared<const Problem>(defined);
    prepared_.status = start.isEmpty ? Status::Infeasible : Status::NumericalFailure;
    prepared_.conflict = start.sides;
    prepared_.impasse = start.impasse;
    prepared_.notes.push_back(start.impasse ? impasseNote(prepared_, start.isProved && unproved_.empty())
                                            : conflictNote(defined, start.sides));
    return false;
  }

  /// The linear constraints keep to where a function has no derivatives, or no value.
  [[nodiscard]] CurvedStart onEdgeOf(const DomainSide& side, const Problem& defined) const {
    const auto own =
        std::ranges::find(defined.curved, side.place, &CurvedConstraint::place) - defined.curved.begin();
    return {interior_.x, Prepared::Impasse{{static_cast<std::size_t>(own)}, interior_.x},
            interior_.tightSides};
  }

  /// A bound on an affine function over the region, or nothing more than that it gets below `enough`.
  [[nodiscard]] double floorOf(const Expression& function, double enough) const {
    constexpr double kShareOfFirstValue = 1e-9;
    Problem lowest = problem_;
    lowest.sense = Sense::Minimize;
    lowest.objective = function;
    const auto valueAt = [&](const Vector& x) { return Derivatives(function, x).value(); };
    const double accuracy =
        kShareOfFirstValue * (std::abs(valueAt(x_)) + x_.norm() + limits::kSmallestNumber);
    const CurvedSearch search(std::make_shared<const Problem>(lowest),
                              findInterior(polyhedronOf(problem_), monitor_).polyhedron, monitor_);
    const auto open = search.inOpen(firstBox(search), x_,
                                    {[&](const Vector&, double) { return accuracy; },
                                     [&](const Vector& x) { return valueAt(x) < enough; }});
    if (!open || open->value < enough) return -kInfinity;
    return open->floor < 0 && open->value > 0 && open->gap() <= accuracy ? 0 : open->floor;
  }

  /// A side that the curved constraints see to would only bend the path.
  [[nodiscard]] std::vector<DomainSide> neededOf(std::vector<DomainSide> sides) const {
    if (std::ssize(sides) <= kMostSearches)
      std::erase_if(sides, [&](const DomainSide& side) {
        return side.argument.degree() <= 1 && floorOf(side.argument, 0) >= 0;
      });
    return sides;
  }

  void adopt(const std::vector<DomainSide>& sides) {
    if (const std::string note = addDomain(problem_, sides); !note.empty()) prepared_.notes.push_back({note});
    if (familyOf(problem_.options).about.pairsBounds && !problem_.hasBox()) {
      problem_.options.barrier = logBarrier().about.name;
      prepared_.notes.push_back(
          {"Beside a curved constraint the paper's barrier needs both bounds on every variable, so the log "
           "barrier is used.",
           Note::Kind::Options});
    }
    prepared_.problem = std::make_shared<const Problem>(problem_);
    const Polyhedron written = polyhedronOf(problem_);
    if (written.formCount() != interior_.polyhedron.formCount() ||
        written.lower != interior_.polyhedron.lower)
      interior_ = findInterior(written, monitor_);
    prepared_.tightSides = interior_.tightSides;
  }

  /// x³ is convex on a disc to the right of the axis, so the region's own box gets a second try.
  void examineObjective(Polyhedron hull) {
    try {
      isObjectiveConvex_ = isObjectiveProvedConvex(problem_, hull, monitor_);
    } catch (const UnfitFunction&) {
      if (2 * x_.size() > kMostSearches) throw;
      for (Index j = 0; j < x_.size(); ++j) {
        hull.lower[j] = std::max(hull.lower[j], floorOf(variableExpression(j), -kInfinity));
        hull.upper[j] =
            std::min(hull.upper[j], -floorOf(linearExpression({-Vector::Unit(x_.size(), j)}), -kInfinity));
      }
      isObjectiveConvex_ = isObjectiveProvedConvex(problem_, hull, monitor_);
    }
  }

  [[nodiscard]] Box firstBox(const CurvedSearch& search) const {
    return search.boxAround(x_, Vector::Constant(x_.size(), search.scaleAt(x_).maxCoeff()));
  }

  void settle() {
    constexpr double kShareOfEpsilon = 1e-3;
    constexpr int kLeastStrides =
        10;  // A run takes the gap down a millionfold at least, however small it is.
    monitor_.report("Looking for the optimum", 0);
    const CurvedSearch search(prepared_.problem, interior_.polyhedron, monitor_);
    const CurvedSearch::Goal goal{.accuracy =
                                      [&](const Vector& /*x*/, double value) {
                                        return kShareOfEpsilon *
                                               std::min(problem_.options.epsilon.value_or(kInfinity),
                                                        defaultEpsilon(value));
                                      },
                                  .leastStrides = kLeastStrides};
    const auto isClose = [&](const std::optional<CurvedSearch::Descent>& descent) {
      return descent && descent->gap() <= defaultEpsilon(descent->value);
    };
    std::optional<CurvedSearch::Descent> open = search.inOpen(firstBox(search), x_, goal);
    if (problem_.hasBox()) {
      if (!isClose(open)) throw NumericalFailure("Newton's method cannot follow the central path");
      end_ = open.value_or(end_);
      return adoptClosed(search, firstBox(search));
    }
    if (!isClose(open)) {
      const CurvedSearch::Closed closed = search.inBoxes(x_, goal);
      if (closed.ray.size() == 0)
        open = search.inOpen(closed.box, closed.descent.setup.centre->position().x, goal);
      if (closed.ray.size() > 0 || !isClose(open)) return settleClosed(search, closed);
    }
    end_ = open.value_or(end_);
    prepared_.setup = centredSetup(search, end_, visited_, monitor_);
    if (!holdsOptimum(prepared_.setup, end_)) prepared_.warrant.floor = end_.floor;
    if (!prepared_.setup.hasAnalyticCentre()) prepared_.notes.push_back({openNote(problem_)});
  }

  void adoptClosed(const CurvedSearch& search, Box box) {
    for (const Vector& x : visited_) {
      if (x.size() == x_.size()) makeRoomFor(box, x);
    }
    Setup& setup = prepared_.setup = search.setupIn(box, false, familyOf(problem_.options));
    setup.centre = analyticCentre(*setup.pointAt(x_), monitor_);
    if (prepared_.ray.size() == 0)
      addNotes(prepared_.notes, boxNotes(problem_, box, *setup.form, interior_, false));
  }

  void settleClosed(const CurvedSearch& search, const CurvedSearch::Closed& closed) {
    end_ = closed.descent;
    prepared_.ray = closed.ray;
    isRayProved_ = closed.isRayProved;
    if (closed.ray.size() == 0) {
      if (closed.descent.gap() > defaultEpsilon(closed.descent.value))
        throw NumericalFailure("Newton's method cannot follow the central path");
      prepared_.warrant.floor = closed.descent.floor;
      prepared_.notes.push_back(
          {"With the written sides alone there is no central path: the optimal points go on for ever, or the "
           "best value is never attained."});
    }
    adoptClosed(search, closed.box);
  }

  void placeStart() {
    Setup& setup = prepared_.setup;
    if (const BarrierFamily& family = familyOf(problem_.options);
        !family.isLogarithmic() && !family.about.pairsBounds)
      setup = underFamily(setup, family, monitor_);
    requireStartInside(problem_, interior_.polyhedron, setup.barrier.get());
    setup.start = problem_.start ? setup.pointAt(problem_.start->x) : setup.centre;
    Notes& notes = prepared_.notes;
    addNotes(notes, interiorNotes(problem_, interior_));
    prepared_.warrant.isConvex = isObjectiveConvex_ && unproved_.empty();
    if (!unproved_.empty()) notes.insert(notes.begin(), convexityWarning(listText(unproved_), "convex"));
    if (!isObjectiveConvex_) notes.insert(notes.begin(), convexityWarning(problem_));
    if (prepared_.ray.size() > 0) {
      prepared_.status = Status::Unbounded;
      notes.push_back(isRayProved_ ? rayNote(problem_, setup.centre->position().x, prepared_.ray, true)
                                   : driftNote(problem_, prepared_.ray));
    } else if (!setup.barrier->isSelfConcordant()) {
      notes.push_back({notSelfConcordantNote()});
    }
  }

  Prepared& prepared_;
  Problem problem_;
  const std::vector<Vector>& visited_;
  const Monitor& monitor_;
  Interior interior_;
  Vector x_;                   ///< Strictly inside.
  CurvedSearch::Descent end_;  ///< The way to the optimum.
  std::vector<std::string> unproved_;
  bool isObjectiveConvex_ = true;
  bool isRayProved_ = false;
};

}  // namespace

void prepareCurved(Prepared& prepared, const std::vector<Vector>& visited, const Monitor& monitor) {
  CurvedPreparation(prepared, visited, monitor).run();
}

}  // namespace dikin
