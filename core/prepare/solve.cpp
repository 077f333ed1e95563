#include "core/method/method.h"
#include "core/method/option_notes.h"
#include "core/prepare/lower_bound.h"
#include "core/prepare/prepare.h"

namespace dikin {
namespace {

/// A run can get past a corner at which the preparation's trial stuck, so its end is worth another try.
GlobalCertificate certificateAfter(const Trajectory& run, const Prepared& prepared, const Options& options,
                                   const Monitor& monitor) {
  GlobalCertificate certificate = prepared.certificate();
  const Setup& setup = prepared.setup;
  if (run.status != Status::Optimal || !certificate.isConvex || !prepared.problem->curved.empty())
    return certificate;
  const Event& last = run.events.back();
  if (certificate.covers(last, options, setup.objective->sign()) ||
      !isInside(*setup.form, last.position.slacks))
    return certificate;

  const PathSample end{.position = last.position, .mu = run.epsilon / (10 * setup.gapPerMu())};
  certificate.lowerBound = std::max(
      certificate.lowerBound, boundByTangents(setup, polyhedronOf(*prepared.problem), end, {}, monitor));
  return certificate;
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
    certificateAfter(trajectory, prepared, options, monitor)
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
