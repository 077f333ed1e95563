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
  std::shared_ptr<const Problem>
      problem;  ///< With extra variables for its kinks, and sides for its objective's domain.
  std::shared_ptr<const Problem> written;  ///< Without those.
  Status status = Status::Optimal;         ///< Optimal here means that there is an optimum to be found.
  Setup setup;                             ///< Filled if the status is Optimal or Unbounded.
  std::vector<Side> conflict;              ///< If infeasible: sides that cannot all hold.
  /// If curved constraints take part in a conflict, or leave the region no interior.
  struct Impasse {
    std::vector<std::size_t> curved;
    Vector closest;  ///< The point that misses them least.
  };
  std::optional<Impasse> impasse;
  std::vector<Side> tightSides;  ///< Inequalities that are tight on the whole region.
  Vector ray;  ///< If unbounded: from the centre, the objective improves for ever in this direction.
  Warrant warrant;
  Notes notes;  ///< What was done. Unless the status is Optimal, one says why not.

  [[nodiscard]] bool hasRegion() const { return setup.centre != nullptr; }
  [[nodiscard]] bool isCurved() const { return problem->isCurved(); }
  [[nodiscard]] bool hasNoInterior() const { return impasse && status == Status::NumericalFailure; }
  [[nodiscard]] bool hasFarkasWeights() const { return !conflict.empty() && !impasse; }
  /// The same side of the written problem, if it is one of its variables' or rows'.
  [[nodiscard]] std::optional<Side> writtenSide(Side side) const;

  /// Where to point if there is no optimum: the last of the conflicting constraints, or the objective.
  [[nodiscard]] SourcePlace culprit() const;
};

/// Throws OutsideStart for a start that the method cannot take, and InputError for an objective that is
/// undefined or not convex on it. Added sides leave room for the `visited` points.
Prepared prepare(Problem problem, const Monitor& monitor = {}, std::vector<Vector> visited = {});

/// The same for a problem with no kinks, whose objective is defined on all its polyhedron.
Prepared prepareAsItStands(Problem problem, const Monitor& monitor, std::vector<Vector> visited);

/// Runs the method chosen in the options. The notes include those of the preparation.
/// Throws InputError if the method does not apply. The barrier is the one that the problem was prepared with.
Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor = {});

inline Trajectory solve(const Prepared& prepared, const Monitor& monitor = {}) {
  return solve(prepared, prepared.problem->options, monitor);
}

}  // namespace dikin
