#pragma once

#include "core/method/outside_system.h"
#include "core/method/setup.h"
#include "core/method/trajectory.h"

namespace dikin {

/// A primal-dual iterate on the problem as it was written. Only s and λ must be positive. The setup's box
/// serves the bound, and no step depends on it.
class OutsidePair {
 public:
  /// sᵢ is the slack where that is positive and otherwise 1, λ = 1 and y = 0.
  /// The setup must outlive this object.
  OutsidePair(const Setup& setup, const Vector& x);

  [[nodiscard]] const PrimalDualPoint& here() const { return here_; }
  /// The most by which x misses a constraint, as a share of its terms.
  [[nodiscard]] double violation() const;
  /// What the residuals are worth in units of f. There must be a box.
  [[nodiscard]] double costOfResiduals() const;

  /// The present state as an event, with the direction for this σ. Throws NumericalFailure.
  [[nodiscard]] Event aim(EventKind kind, double alpha, double centring) const;
  void step(const PrimalDualPoint& change, double alpha);

 private:
  void evaluate();
  [[nodiscard]] double gapToBound() const;

  const Setup& setup_;
  std::shared_ptr<const SlackForm> form_;
  OutsideSystem system_;
  PrimalDualPoint here_;
  Vector gradient_;
  Residuals residuals_;
};

}  // namespace dikin
