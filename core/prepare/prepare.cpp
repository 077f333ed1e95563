#include "core/prepare/prepare.h"

#include "core/method/central_path.h"
#include "core/method/line_search.h"

#include "core/method/method.h"
#include "core/prepare/convexity.h"
#include "core/prepare/enclosing_box.h"
#include "core/prepare/linear_rays.h"
#include "core/prepare/matrix_setup.h"
#include "core/prepare/notes.h"
#include "core/prepare/open_path.h"
#include "core/prepare/open_region.h"
#include "core/prepare/point_checks.h"
#include "core/prepare/tangent_floor.h"

#include <algorithm>
#include "core/method/option_notes.h"
#include "core/prepare/curved_setup.h"

namespace dikin {
namespace {

class Preparation {
 public:
  Preparation(Prepared& prepared, const std::vector<Vector>& visited, const Monitor& monitor)
      : prepared_(prepared),
        problem_(*prepared.problem),
        setup_(prepared.setup),
        visited_(visited),
        monitor_(monitor) {}

  void run() {
    setup_.problem = prepared_.problem;
    setup_.objective = std::make_shared<const Objective>(problem_);
    monitor_.report("Finding the interior", 0);
    Polyhedron written = polyhedronOf(problem_);
    prepared_.conflict = findConflict(written, monitor_);
    if (!prepared_.conflict.empty()) {
      prepared_.status = Status::Infeasible;
      prepared_.notes.push_back(conflictNote(problem_, prepared_.conflict));
      return;
    }
    if (problem_.matrix) {
      prepareMatrix(prepared_, written, monitor_);
      if (prepared_.status == Status::Optimal) noteIfTrivial();
      return;
    }
    interior_ = findInterior(std::move(written), monitor_);
    prepared_.tightSides = interior_.tightSides;
    if (hasInnerStart(problem_)) requireStartInside(problem_, region());
    placeBox();
    buildSetup();
    requireFitObjective(setup_, region(), monitor_);
    facts_ = examineObjective(setup_, region(), monitor_);
    prepared_.warrant.isConvex = facts_.isConvex;
    if (!setup_.objective->isLinear() && !closingSides(box_).empty()) widenUntilFree();
    if (!needsBox(problem_.options) && !closingSides(box_).empty()) openUp();
    writeNotes();
  }

 private:
  [[nodiscard]] const Polyhedron& region() const { return interior_.polyhedron; }

  /// A linear objective's optimum is a landmark, so that no closing side can hold it back.
  void placeBox() {
    const Index variables = problem_.variableCount();
    if (region().lower.head(variables).allFinite() && region().upper.head(variables).allFinite()) {
      for (Index j = 0; j < variables; ++j) box_.push_back({j, region().lower[j], region().upper[j]});
      return;
    }
    LinearOracle oracle(region(), monitor_);
    std::vector<Vector> landmarks{interior_.x};
    if (setup_.objective->isLinear()) {
      const LinearAnswer optimum = oracle.minimize(setup_.objective->cost());
      if (optimum.status == LinearStatus::Infeasible)
        throw NumericalFailure("the region is too thin to resolve");
      if (optimum.status == LinearStatus::Unbounded) prepared_.ray = optimum.ray;
      best_ = optimum.x;
      landmarks.push_back(best_);
    }
    box_ = enclosingBox(region(), oracle, landmarks, monitor_);
    for (const Vector& x : visited_) {
      if (x.size() == variables) makeRoomFor(box_, x);
    }
  }

  void buildSetup() {
    monitor_.report("Finding the analytic centre", 0);
    setup_.adopt({std::make_shared<const UnitForm>(lift(region(), box_)), familyOf(problem_.options)});
    setup_.centre = analyticCentre(*setup_.pointAt(interior_.x), monitor_);
    setup_.start = hasInnerStart(problem_) ? setup_.pointAt(problem_.start->x) : setup_.centre;
  }

  /// Whether the box has to grow no more: it is proved large enough, or there is no optimum.
  /// Otherwise the trial is left holding the sides to move.
  bool isSettledBy(Trial& trial) {
    const auto isProved = [&] {
      const auto floor = provedFloor(setup_, facts_, region(), closingSides(box_), trial, monitor_);
      if (floor) prepared_.warrant.floor = *floor;
      return floor.has_value();
    };
    // A slope too slight for the path to feel is still a quadratic's ray, and that test is exact.
    const bool mayBeFree = trial.holding.empty() && facts_.isConvex;
    const std::optional<Ray> ray = improvingRay(setup_, facts_, region(), trial.x, monitor_);
    if (mayBeFree && !facts_.shape && isProved()) {
      mayBeUnattained_ = ray.has_value();
      if (ray)
        prepared_.notes.push_back(
            {"The objective goes on improving along a ray, by less than ε in all, so its best value may "
             "never "
             "be attained."});
      return true;
    }
    if (ray) {
      // (x − 1)²/y falls for ever along y from any x but 1, so x needs its room first.
      const auto isOnRay = [&](Side side) { return ray->direction[side.form] != 0; };
      if (std::isfinite(facts_.floor) && !std::ranges::all_of(trial.holding, isOnRay)) {
        std::erase_if(trial.holding, isOnRay);
        return false;
      }
      prepared_.ray = ray->direction;
      isRayProved_ = ray->isProved && facts_.isConvex;
      return true;
    }
    return mayBeFree ? facts_.shape && isProved() : trial.holding.empty();
  }

  /// An ill-conditioned valley is too long and level to be followed box by box. False if this does not help.
  bool makeRoomForMinimiser() {
    if (!facts_.shape || std::isinf(facts_.shape->minimum)) return false;
    const Vector& x = facts_.shape->minimiser;
    const Eigen::ArrayXd values = region().valuesAt(x);
    const auto lower = region().lower.array();
    const auto upper = region().upper.array();
    const bool isInBox =
        (x.array() > setup_.form->boxLower.array() && x.array() < setup_.form->boxUpper.array()).all();
    if (isInBox || !(lower == upper || (values >= lower && values <= upper)).all()) return false;
    makeRoomFor(box_, x);
    return true;
  }

  /// Moves the sides that hold the trial back, or all of them if that is not known.
  void widenAfter(const Trial& trial) {
    const bool isBlind = trial.holding.empty();
    const bool isValley =
        facts_.shape && (isBlind || std::ssize(facts_.shape->ties) == problem_.variableCount());
    if (!isValley || !makeRoomForMinimiser()) {
      for (const Side side : isBlind ? closingSides(box_) : trial.holding) widen(box_, side);
    }
    buildSetup();
  }

  void widenUntilFree() {
    constexpr std::size_t kMostWidenings = 16;
    constexpr int kMostBlindWidenings = 8;
    std::vector<Vector> optima;
    std::optional<Box> firstFree;
    try {
      for (int blind = 0; optima.size() < kMostWidenings && blind < kMostBlindWidenings;) {
        Trial trial = tryBox(setup_, closingSides(box_), problem_.options.epsilon, monitor_);
        if (!firstFree) best_ = trial.x;
        if (isSettledBy(trial)) return;
        optima.push_back(trial.x);
        if (trial.holding.empty() && blind++ == 0) firstFree = box_;
        widenAfter(trial);
      }
    } catch (const NumericalFailure&) {
      if (!firstFree) throw;
    }
    if (firstFree) {
      box_ = *firstFree;
      buildSetup();
      prepared_.warrant.floor = -kInfinity;
      return;
    }
    // Gains that do not shrink as the box grows tenfold have no finite sum.
    const auto value = [&](int back) { return setup_.objective->value(optima[optima.size() - back]); };
    if (setup_.objective->isQuadratic() || value(2) - value(1) < (value(3) - value(2)) / 2) {
      throw NumericalFailure("the objective still improves at an added side, however far out that is moved");
    }
    prepared_.ray = optima.back() - optima[optima.size() - 2];
    isRayProved_ = false;
  }

  /// The books' barrier has the written sides alone, wherever it has a central path with them.
  void openUp() {
    std::string cause = "no point of it was found";
    if (prepared_.ray.size() > 0 || mayBeUnattained_) {
      cause = "the objective goes on improving";
    } else if (hasLevelRay(setup_, facts_, region(), monitor_)) {
      cause = "the optimal points go on for ever";
    } else if (auto open = openSetup(prepared_, region(), box_, best_, monitor_)) {
      setup_ = *std::move(open);
      return;
    }
    prepared_.notes.push_back({"With the written sides alone there is no central path: " + cause + "."});
  }

  void writeNotes() {
    Notes& notes = prepared_.notes;
    const bool isAsWritten = methodOf(problem_.options).startsAnywhere();
    if (!isAsWritten || prepared_.ray.size() == 0) {
      addNotes(notes, interiorNotes(problem_, interior_));
      addNotes(notes, boxNotes(problem_, box_, *setup_.form, interior_, needsBox(problem_.options)));
      if (isAsWritten &&
          (!interior_.tightSides.empty() || (!setup_.form->isOpen && !closingSides(box_).empty())))
        notes.push_back(
            {"That is for the picture and the bound. The method works on the constraints as written."});
    }
    if (prepared_.ray.size() > 0) {
      prepared_.status = Status::Unbounded;
      notes.push_back(rayNote(problem_, setup_.centre->position().x, prepared_.ray, isRayProved_));
    } else {
      if (!facts_.isConvex) notes.insert(notes.begin(), convexityWarning(problem_));
      if (!setup_.barrier->isSelfConcordant()) notes.push_back({notSelfConcordantNote()});
      noteIfTrivial();
    }
  }

  void noteIfTrivial() {
    Notes& notes = prepared_.notes;
    if (setup_.form->freeDirections() == 0) {
      notes.push_back({"The feasible set is a single point, which is therefore optimal."});
    } else if (isConstantOnRegion(setup_)) {
      notes.push_back({"The objective is constant on the feasible set, so every feasible point is optimal."});
    }
  }

  Prepared& prepared_;
  const Problem& problem_;
  Setup& setup_;
  const std::vector<Vector>& visited_;
  const Monitor& monitor_;
  Interior interior_;
  Box box_;
  ObjectiveFacts facts_;
  Vector best_;  ///< Near the optimum, if the region is open.
  bool isRayProved_ = true;
  bool mayBeUnattained_ = false;
};

/// A run can get past a kink at which the preparation's trial stuck, so its end is worth another try.
Warrant warrantFor(const Prepared& prepared, const Trajectory& run, const Options& options,
                   const Monitor& monitor) {
  Warrant warrant = prepared.warrant;
  const Setup& setup = prepared.setup;
  if (run.status != Status::Optimal || !warrant.isConvex || !prepared.problem->curved.empty() ||
      !isInside(*setup.form, run.events.back().position.slacks) ||
      warrant.covers(run.events.back(), options, setup.objective->sign()))
    return warrant;
  try {
    const auto point = setup.centre->clone();
    point->moveTo(run.events.back().position);
    const Newton end(*setup.objective, *point, run.epsilon / (10 * setup.gapPerMu()));
    warrant.floor = std::max(
        warrant.floor, tangentFloor(*setup.objective, polyhedronOf(*prepared.problem), point->position().x,
                                    end.point().directions() * end.unitAxes(), monitor));
  } catch (const NumericalFailure&) {
    // The warrant stays as it was.
  }
  return warrant;
}

}  // namespace

SourcePlace Prepared::culprit() const {
  SourcePlace last;
  for (const Side side : conflict) {
    const SourcePlace place = problem->place(side);
    if (place.line > last.line) last = place;
  }
  for (const std::size_t k : impasse ? impasse->curved : std::vector<std::size_t>()) {
    if (problem->curved[k].place.line > last.line) last = problem->curved[k].place;
  }
  if (last.line == 0 && impasse && problem->matrix) return problem->matrix->place;
  return last.line > 0 ? last : problem->objectivePlace;
}

std::optional<Side> Prepared::writtenSide(Side side) const {
  if (side.form < written->variableCount()) return side;
  const Index row = side.form - problem->variableCount();
  if (row < 0 || row >= std::ssize(written->rows)) return std::nullopt;
  return Side{written->variableCount() + row, side.isUpper};
}

Prepared prepareAsItStands(Problem problem, const Monitor& monitor, std::vector<Vector> visited) {
  if (hasInnerStart(problem)) visited.insert(visited.begin(), problem.start->x);
  for (const GeodesicRequest& geodesic : problem.geodesics) {
    visited.push_back(geodesic.from);
    if (!geodesic.byVelocity) visited.push_back(geodesic.target);
  }
  Prepared prepared;
  addNotes(prepared.notes, problem.notes, Note::Kind::Reading);
  const Method& method = methodOf(problem.options);
  if (const BarrierFamily* needed = method.needs.barrier;
      needed != nullptr && problem.options.barrier != needed->about.name) {
    problem.options.barrier = needed->about.name;
    prepared.notes.push_back({"The " + std::string(method.name) + " method follows the " +
                                  problem.options.barrier + " barrier's path, so that barrier is used.",
                              Note::Kind::Options});
  }
  prepared.problem = prepared.written = std::make_shared<const Problem>(std::move(problem));
  try {
    if (prepared.problem->curved.empty()) {
      Preparation(prepared, visited, monitor).run();
    } else {
      prepareCurved(prepared, visited, monitor);
    }
    prepared.setup.hasOptimum = prepared.status == Status::Optimal;
  } catch (const NumericalFailure& failure) {
    prepared.status = Status::NumericalFailure;
    prepared.setup = {};
    prepared.notes.push_back(
        {std::string("The problem could not be prepared: ") + failure.what() + ".", Note::Kind::Outcome});
  }
  return prepared;
}

Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor) {
  Trajectory trajectory{.status = prepared.status};
  if (const auto reason = methodOf(options).whyNotFor(*prepared.problem)) {
    throw InputError(*reason, prepared.problem->objectivePlace);
  }
  methodOf(options).requireOwnStep(options, prepared.problem->lastOptionsPlace());
  if (prepared.status == Status::Optimal) {
    trajectory = methodOf(options).run(prepared.setup, options, monitor);
    warrantFor(prepared, trajectory, options, monitor)
        .correct(trajectory, options, prepared.setup.objective->sign());
  } else if (methodOf(options).startsAnywhere() && prepared.status != Status::NumericalFailure) {
    // The status was proved apart from the run, which only shows how the method fails.
    trajectory = methodOf(options).run(prepared.setup, options, monitor);
    trajectory.status = prepared.status;
    trajectory.notes.clear();
  }

  Notes notes;
  addNotes(notes, notesOnIgnoredOptions(*prepared.written, options), Note::Kind::Options);
  notes.insert(notes.end(), prepared.notes.begin(), prepared.notes.end());
  trajectory.notes.insert(trajectory.notes.begin(), notes.begin(), notes.end());
  return trajectory;
}

}  // namespace dikin
