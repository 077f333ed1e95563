#pragma once

#include "core/barrier/barrier_point.h"
#include "core/barrier/term.h"

namespace dikin {

struct NormalPattern;

/// A sum of terms: an interval for each coordinate of the form, and any that are curved.
/// A position's slacks are the intervals', followed by each curved term's.
struct Barrier {
  Barrier(std::shared_ptr<const UnitForm> unitForm, const BarrierFamily& ofIntervals,
          BarrierTerms curvedTerms = {});

  std::shared_ptr<const UnitForm> form;
  const BarrierFamily* family;
  std::vector<IntervalBarrier> intervals;
  BarrierTerms curved;
  bool holdsLine = false;  ///< Along it the barrier is constant, and the Dikin ellipsoid has no end.
  std::shared_ptr<const NormalPattern> normalPattern;  ///< If the rows are many and sparse.

  [[nodiscard]] bool isPolyhedral() const { return curved.empty(); }
  [[nodiscard]] bool isSelfConcordant() const;
  [[nodiscard]] double parameter() const;  ///< ν; not a number if the family has none.
  /// The same sum, with the weights that the problem gives its constraints.
  [[nodiscard]] Barrier weightedAs(const Problem& problem) const;

  /// The curved terms at a position, which need not have their slacks.
  [[nodiscard]] std::vector<std::unique_ptr<BarrierTerm>> curvedAt(const Position& position) const;
  /// Why x is outside a curved term's set, as the end of a sentence; empty if it is inside them all.
  [[nodiscard]] std::string curvedFaultAt(const Vector& x) const;
};

struct AddedBound {
  Inequality inequality;
  double level = 0;
};

/// The inequalities that push in this barrier, though the user did not write them.
std::vector<AddedBound> countedAddedBounds(const Barrier& barrier);

BarrierTerms curvedTermsOf(const Problem& problem, const BarrierFamily& family);

/// `cost` is the gradient of a linear objective. `x` must be strictly inside.
std::unique_ptr<BarrierPoint> pointOf(std::shared_ptr<const Barrier> barrier, const Vector& cost,
                                      const Vector& x);

/// Whether all products sᵢλᵢ equal μ on the problem's path, as in the books.
inline bool hasPlainLogBarrier(const Problem& problem) {
  return familyOf(problem.options).isLogarithmic() && !problem.isWeighted();
}

}  // namespace dikin
