#include "core/method/method.h"
#include "core/method/option_notes.h"
#include "core/prepare/lower_bound.h"
#include "core/prepare/prepare.h"

namespace dikin {
namespace {

/// A run can get past a corner at which the preparation's trial stuck, so its end is worth another try.
Warrant warrantAfter(const Trajectory& run, const Prepared& prepared, const Options& options,
                     const Monitor& monitor) {
  Warrant warrant = prepared.warrant();
  const Setup& setup = prepared.setup;
  if (run.status != Status::Optimal || !warrant.isConvex || !prepared.problem->curved.empty()) return warrant;
  const Event& last = run.events.back();
  if (warrant.covers(last, options, setup.objective->sign()) || !isInside(*setup.form, last.position.slacks))
    return warrant;

  const PathSample end{.position = last.position, .mu = run.epsilon / (10 * setup.gapPerMu())};
  warrant.floor =
      std::max(warrant.floor, boundByTangents(setup, polyhedronOf(*prepared.problem), end, {}, monitor));
  return warrant;
}

}  // namespace

Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor) {
  const Method& method = methodOf(options);
  if (const auto reason = method.whyNotFor(*prepared.problem))
    throw InputError(*reason, prepared.problem->objectivePlace);
  method.requireOwnStep(options, prepared.problem->lastOptionsPlace());

  const Status status = prepared.status();
  Trajectory trajectory{.status = status};
  if (status == Status::Optimal) {
    trajectory = method.run(prepared.setup, options, monitor);
    warrantAfter(trajectory, prepared, options, monitor)
        .correct(trajectory, options, prepared.setup.objective->sign());
  } else if (method.startsAnywhere() && status != Status::NumericalFailure) {
    // The status was proved apart from the run, which only shows how the method fails.
    trajectory = method.run(prepared.setup, options, monitor);
    trajectory.status = status;
    trajectory.notes.clear();
  }

  Notes notes;
  addNotes(notes, notesOnIgnoredOptions(*prepared.written, options), Note::Kind::Options);
  notes.insert(notes.end(), prepared.notes.begin(), prepared.notes.end());
  trajectory.notes.insert(trajectory.notes.begin(), notes.begin(), notes.end());
  return trajectory;
}

}  // namespace dikin
