#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/method/setup.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"
#include "core/prepare/classification.h"

namespace dikin {

/// A problem that is ready for a method, or the reason why it has no optimum.
struct Prepared {
  /// With epigraph variables for its non-smooth functions, and constraints for its functions' domains.
  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const Problem> written;  ///< Without those.
  Classification classification;
  Setup setup;  ///< It has a barrier and a centre if the region has an interior.
  std::vector<Inequality> tightInequalities;  ///< Inequalities that are tight on the whole region.
  Notes notes;  ///< What was done. Unless the problem is solvable, one says why not.

  /// Optimal here means that there is an optimum to be found.
  [[nodiscard]] Status status() const;
  // Each of these is empty, or null, unless the classification has one.
  [[nodiscard]] const std::vector<Inequality>& conflict() const;
  [[nodiscard]] const Witness* witness() const;
  [[nodiscard]] Vector ray() const;
  [[nodiscard]] GlobalCertificate certificate() const;

  [[nodiscard]] bool hasRegion() const { return setup.centre != nullptr; }
  [[nodiscard]] bool isCurved() const { return problem->isCurved(); }
  [[nodiscard]] bool hasNoInterior() const { return std::holds_alternative<NoInterior>(classification); }
  [[nodiscard]] bool hasFarkasWeights() const { return !conflict().empty() && witness() == nullptr; }
  /// The same inequality of the written problem, if it is one of its variables' or rows'.
  [[nodiscard]] std::optional<Inequality> writtenInequality(Inequality inequality) const;

  /// Where to point if there is no optimum: the last of the conflicting constraints, or the objective.
  [[nodiscard]] SourcePlace culprit() const;
};

/// Throws OutsideStart for a start that the method cannot take, and InputError for an objective that is
/// undefined or not convex on it. Added bounds leave room for the `visited` points.
Prepared prepare(Problem problem, const Monitor& monitor = {}, std::vector<Vector> visited = {});

/// Runs the method chosen in the options. The notes include those of the preparation.
/// Throws InputError if the method does not apply. The barrier is the one that the problem was prepared with.
Trajectory solve(const Prepared& prepared, const Options& options, const Monitor& monitor = {});

inline Trajectory solve(const Prepared& prepared, const Monitor& monitor = {}) {
  return solve(prepared, prepared.problem->options, monitor);
}

}  // namespace dikin
