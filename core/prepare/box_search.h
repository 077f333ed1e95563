#pragma once

#include "core/prepare/path_finder.h"
#include "core/proof/proofs.h"

// The search on an open region: is the optimum inside the artificial bounds, beyond them, or nowhere?
namespace dikin {

struct SearchGoal {
  /// The ε that is wanted at a point of a descent.
  std::function<double(const PathSample& sample, const Descent& descent)> accuracy;
  /// A point at which the search may end early.
  std::function<bool(const Vector& x)> isEnough = [](const Vector&) { return false; };
};

/// The problem, solved within one box.
struct Trial {
  Box box;
  Descent descent;
  std::size_t close = 0;            ///< The first sample that is well within ε, or else the best.
  std::vector<Inequality> holding;  ///< The artificial bounds that the path presses on, or ends close to.

  [[nodiscard]] const PathSample& best() const { return descent.samples[close]; }
};

struct SearchResult {
  enum class Finding {
    Enough,          ///< The trial's last point is what the goal asked for.
    Bounded,         ///< No point beyond the box is better than `lowerBound`, which is within ε.
    Unbounded,       ///< It is proved, by a curve that leaves along `direction`.
    Unproved,        ///< Larger boxes gain nothing, but no bound could be proved.
    StillImproving,  ///< The best point lies on the box, however large that is.
  };

  Finding finding = Finding::Unproved;
  Trial trial;
  double lowerBound = -kInfinity;  ///< As in GlobalCertificate.
  Vector direction;                ///< In which f goes on falling, if it does.
};

/// Solves the problem in `box`, and moves the artificial bounds outward until it has a proof, or can go no
/// farther. x is strictly inside. Throws NumericalFailure if rounding stops it before anything can be said.
SearchResult searchBoxes(const PathFinder& finder, const ObjectiveFacts& facts, Box box, const Vector& x,
                         const SearchGoal& goal);

}  // namespace dikin
