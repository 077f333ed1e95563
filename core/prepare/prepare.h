#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/method/setup.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"
#include "core/prepare/warrant.h"

namespace dikin {

/// A problem brought into the paper's form, or the reason why it has no optimum.
struct Prepared {
  std::shared_ptr<const Problem> problem;
  Status status = Status::Optimal;  ///< Optimal here means that there is an optimum to be found.
  Setup setup;                      ///< Filled if the status is Optimal or Unbounded.
  std::vector<Side> conflict;       ///< If infeasible: sides that cannot all hold.
  std::vector<Side> tightSides;     ///< Inequalities that are tight on the whole region.
  Vector ray;  ///< If unbounded: from the centre, the objective improves for ever in this direction.
  Warrant warrant;
  std::vector<std::string> notes;  ///< What was done. Unless the status is Optimal, the last says why not.

  [[nodiscard]] bool hasRegion() const { return setup.centre != nullptr; }
  [[nodiscard]] bool isCurved() const { return setup.barrier && !setup.barrier->isPolyhedral(); }

  /// Where to point if there is no optimum: the last of the conflicting constraints, or the objective.
  [[nodiscard]] SourcePlace culprit() const;
};

/// Throws OutsideStart for a start that the method cannot take, and InputError for an objective that is
/// undefined or not convex on it. Added sides leave room for the `visited` points.
Prepared prepare(Problem problem, const Monitor& monitor = {}, std::vector<Vector> visited = {});

/// Runs the method chosen in the options. The notes include those of the preparation.
/// Throws InputError if the method does not apply. The barrier is the one that the problem was prepared with.
Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor = {});

inline Trajectory solve(const Prepared& prepared, const Monitor& monitor = {}) {
  return solve(prepared, prepared.problem->options, monitor);
}

}  // namespace dikin
