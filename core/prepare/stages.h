#pragma once

#include "core/model/note.h"
#include "core/prepare/classification.h"
#include "core/prepare/domain_constraints.h"
#include "core/prepare/path_finder.h"
#include "core/proof/proofs.h"

// The stages of prepare(), in their order. Each takes what the earlier ones returned, and changes none of it.
namespace dikin {

/// 1. Replaces non-smooth functions by epigraph variables. On a polyhedron it also adds the constraints that
/// keep the objective defined. Nothing if that changes nothing.
std::optional<Problem> reformulated(const Problem& written, const Monitor& monitor);

/// A problem whose region has an interior.
struct InnerProblem {
  std::shared_ptr<const Problem> problem;
  Interior linear;  ///< Of its linear constraints.
  Vector x;         ///< Strictly inside every constraint.
  /// Conditions such as x ≥ 0 under the root in √x ≥ y. As terms of the barrier they would bend the central
  /// path, so they are held back, and become constraints only if the path runs into them.
  std::vector<DomainConstraint> deferredDomain;
  /// A polyhedron that contains a curved region. Functions need be convex only there.
  Polyhedron hull;
  std::vector<std::string> unprovedConstraints;  ///< Neither proved convex nor refuted.
  Notes notes;
};

/// A problem whose region has none.
struct EmptyProblem {
  std::shared_ptr<const Problem> problem;
  Classification classification;
  Notes notes;
};

/// 2. Finds a point strictly inside every constraint, or the reason why there is none. Throws InputError for
/// a constraint that is not convex.
std::variant<InnerProblem, EmptyProblem> findInteriorPoint(const std::shared_ptr<const Problem>& problem,
                                                           const Monitor& monitor);
/// The same problem, in which the conditions that were held back are constraints.
InnerProblem withDeferredDomain(InnerProblem inner, const Monitor& monitor);

/// Whether the problem has an optimum, and a box of bounds round it, since the paper's barrier and the
/// pictures need both bounds on every variable.
struct BoundPlacement {
  Classification classification;
  Box box;  ///< It holds the optimum, if there is one.
  ObjectiveFacts facts;
  Vector best;                     ///< Near the optimum, if the region is open.
  std::optional<Descent> descent;  ///< For a curved problem, points of the central path down to the optimum.
  bool hasOpenPath = false;        ///< Whether that path exists without artificial bounds.
  bool isAttained = true;          ///< Otherwise f only approaches its best value, as 1/x does.
  Vector escapeDirection;  ///< If the status is not settled, the direction in which f was still falling.
};

/// 3. Classifies the problem, and places a box that leaves room for the `visited` points. Throws
/// UnfitFunction.
BoundPlacement classify(const InnerProblem& inner, const PathFinder& finder,
                        const std::vector<Vector>& visited);

/// The barrier, with the point at which a run begins.
struct Centring {
  Setup setup;
  Notes notes;
  /// As in GlobalCertificate: a lower bound for what a box of the pictures' own might cut off.
  double lowerBound = kInfinity;
};

/// 4. Builds the barrier that the options ask for, with its centre and the start. Throws OutsideStart.
Centring buildSetup(const InnerProblem& inner, const PathFinder& finder, const BoundPlacement& placement,
                    const std::vector<Vector>& visited);

}  // namespace dikin
