#include "core/prepare/prepare.h"

#include "core/barrier/box_point.h"
#include "core/method/central_path.h"
#include "core/method/line_search.h"

#include "core/method/methods.h"
#include "core/prepare/convexity.h"
#include "core/prepare/enclosing_box.h"
#include "core/prepare/matrix_setup.h"
#include "core/prepare/notes.h"
#include "core/prepare/open_region.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

class Preparation {
 public:
  Preparation(Prepared& prepared, const Monitor& monitor)
      : prepared_(prepared), problem_(*prepared.problem), setup_(prepared.setup), monitor_(monitor) {}

  void run() {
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
    if (problem_.start) {
      requireStrictlyInside(problem_, region(), region().formCount(), *problem_.start, "the start");
    }
    placeBox();
    buildSetup();
    requireFitObjective(setup_, region(), monitor_);
    if (!setup_.objective->isLinear() && !closingSides(box_).empty()) widenUntilFree();
    writeNotes();
  }

 private:
  [[nodiscard]] const Polyhedron& region() const { return interior_.polyhedron; }

  /// A linear objective's optimum is a landmark, so that no closing side can hold it back.
  void placeBox() {
    LinearOracle oracle(region(), monitor_);
    std::vector<Vector> landmarks{interior_.x};
    const Index variables = problem_.variableCount();
    const bool isBoxed =
        region().lower.head(variables).allFinite() && region().upper.head(variables).allFinite();
    if (setup_.objective->isLinear() && !isBoxed) {
      const LinearAnswer optimum = oracle.minimize(setup_.objective->cost());
      if (optimum.status == LinearStatus::Infeasible)
        throw NumericalFailure("the region is too thin to resolve");
      if (optimum.status == LinearStatus::Unbounded) prepared_.ray = optimum.ray;
      landmarks.push_back(optimum.x);
    }
    box_ = enclosingBox(region(), oracle, landmarks, monitor_);
    if (problem_.start) makeRoomFor(box_, problem_.start->x);
    for (const GeodesicRequest& geodesic : problem_.geodesics) {
      if (geodesic.from.size() == variables) makeRoomFor(box_, geodesic.from);
      if (geodesic.target.size() == variables && !geodesic.byVelocity) makeRoomFor(box_, geodesic.target);
    }
  }

  void buildSetup() {
    monitor_.report("Finding the analytic centre", 0);
    setup_.form = std::make_shared<const UnitForm>(lift(region(), box_));
    const auto pointAt = [&](const Vector& x) {
      return BoxPoint(setup_.form, problem_.options.barrier, setup_.objective->cost(), x);
    };
    setup_.centre = analyticCentre(pointAt(interior_.x), monitor_);
    measureBarrier(setup_, problem_.options.barrier, 0);
    setup_.start = problem_.start ? pointAt(problem_.start->x).clone() : setup_.centre;
  }

  void widenUntilFree() {
    constexpr int kMostWidenings = 14;
    std::vector<Vector> optima;
    for (int round = 0; round <= kMostWidenings; ++round) {
      const Trial trial = tryBox(setup_, closingSides(box_), monitor_);
      if (trial.holding.empty() && setup_.objective->isQuadratic()) return;
      if (const auto ray = improvingRay(setup_, region(), trial.x, monitor_)) {
        prepared_.ray = *ray;
        return;
      }
      if (trial.holding.empty()) return;
      optima.push_back(trial.x);
      for (const Side side : trial.holding) widen(box_, side);
      buildSetup();
    }
    // Gains that do not shrink as the box grows tenfold have no finite sum.
    const auto value = [&](int back) { return setup_.objective->value(optima[optima.size() - back]); };
    if (setup_.objective->isQuadratic() || value(2) - value(1) < (value(3) - value(2)) / 2) {
      throw NumericalFailure("the objective still improves at an added side, however far out that is moved");
    }
    prepared_.ray = optima.back() - optima[optima.size() - 2];
  }

  void writeNotes() {
    std::vector<std::string>& notes = prepared_.notes;
    for (const auto& more :
         {interiorNotes(problem_, interior_), boxNotes(problem_, box_, *setup_.form, interior_)}) {
      notes.insert(notes.end(), more.begin(), more.end());
    }
    if (prepared_.ray.size() > 0) {
      prepared_.status = Status::Unbounded;
      notes.push_back(rayNote(problem_, setup_.centre->position().x, prepared_.ray));
    } else {
      noteIfTrivial();
    }
  }

  void noteIfTrivial() {
    std::vector<std::string>& notes = prepared_.notes;
    if (setup_.form->freeDirections() == 0) {
      notes.emplace_back("The feasible set is a single point, which is therefore optimal.");
    } else if (isConstantOnRegion(setup_)) {
      notes.emplace_back(
          "The objective is constant on the feasible set, so every feasible point is optimal.");
    }
  }

  Prepared& prepared_;
  const Problem& problem_;
  Setup& setup_;
  const Monitor& monitor_;
  Interior interior_;
  Box box_;
};

}  // namespace

SourcePlace Prepared::culprit() const {
  SourcePlace last;
  for (const Side side : conflict) {
    const SourcePlace place = problem->place(side);
    if (place.line > last.line) last = place;
  }
  return last.line > 0 ? last : problem->objectivePlace;
}

Prepared prepare(Problem problem, const Monitor& monitor) {
  Prepared prepared{.notes = problem.notes};
  if (problem.options.method == MethodKind::PrimalDual && problem.options.barrier != BarrierKind::Log) {
    problem.options.barrier = BarrierKind::Log;
    prepared.notes.emplace_back(
        "The primal-dual method follows the log barrier's path, so that barrier is used.");
  }
  prepared.problem = std::make_shared<const Problem>(std::move(problem));
  try {
    Preparation(prepared, monitor).run();
  } catch (const NumericalFailure& failure) {
    prepared.status = Status::NumericalFailure;
    prepared.setup = {};
    prepared.notes.push_back(std::string("The problem could not be prepared: ") + failure.what() + ".");
  }
  return prepared;
}

Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor) {
  Trajectory trajectory{.status = prepared.status};
  if (const auto reason = whyNotApplicable(options.method, *prepared.problem)) {
    throw InputError(*reason, prepared.problem->objectivePlace);
  }
  if (prepared.status == Status::Optimal) trajectory = runMethod(prepared.setup, options, monitor);
  trajectory.notes.insert(trajectory.notes.begin(), prepared.notes.begin(), prepared.notes.end());
  return trajectory;
}

}  // namespace dikin
