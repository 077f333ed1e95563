#pragma once

#include "core/method/outside_system.h"
#include "core/method/setup.h"
#include "core/method/trajectory.h"

namespace dikin {

/// A primal-dual iterate on the problem as it was written. Only s and λ must be positive. The setup's box
/// serves the bound, and no step depends on it.
class OutsidePair {
 public:
  /// Unless the options give them, sᵢ is the slack where that is positive and otherwise 1, λ = 1 and y = 0.
  /// The setup must outlive this object. Throws InputError.
  OutsidePair(const Setup& setup, const Vector& x, const Options& options);
  /// As it was at an event.
  OutsidePair(const Setup& setup, const PrimalDualRecord& record);

  [[nodiscard]] const PrimalDualPoint& here() const { return here_; }
  /// The most by which x misses a constraint, as a share of its terms.
  [[nodiscard]] double violation() const;
  /// What the residuals are worth in units of f. There must be a box.
  [[nodiscard]] double costOfResiduals() const;

  /// The present state as an event, with the rule's direction. Throws NumericalFailure.
  [[nodiscard]] Event aim(EventKind kind, StepLengths taken, const DirectionRule& rule) const;
  [[nodiscard]] PrimalDualDirection direction(const DirectionRule& rule) const {
    return system_.direction(here_, residuals_, gradient_, rule);
  }
  void step(const PrimalDualPoint& change, StepLengths lengths);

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
