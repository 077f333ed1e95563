#pragma once

#include "core/prepare/prepare.h"

namespace dikin {

/// λ for the lower and the upper side of each form, for the f that is minimised:
/// ∇f = Σ (λ_lower − λ_upper)·normal where they are dual feasible.
class Multipliers {
 public:
  /// A primal-dual method's own. Under the log barrier, Newton's estimate (μ/s)(1 + Gp/s), which is negative
  /// far from the path. Otherwise the event's y, with what that leaves of ∇f on the bounds.
  Multipliers(const Prepared& prepared, const Event& event);

  [[nodiscard]] double of(Inequality inequality) const {
    return values_(inequality.form, inequality.isUpper ? 1 : 0);
  }
  /// The optimal value's rate of change with the inequality's level, in the user's sense.
  [[nodiscard]] double shadowPrice(Inequality inequality) const;
  /// The dual objective in the user's sense, on the inequalities as the method sees them: before any are
  /// settled.
  [[nodiscard]] double dualValue() const;

  /// Inequalities that are tight on the whole region share their multiplier in many ways. This chooses one
  /// with the right signs and nothing that cancels.
  void settleTightInequalities();

 private:
  void takeFromRows();
  void takeFromPair();
  void takeNewtonEstimates();
  void setNet(Index form, double multiplier);

  const Prepared& prepared_;
  const Event& event_;
  Vector gradient_;
  Eigen::MatrixX2d values_;
};

/// With the tight inequalities settled, unless the method has multipliers of its own for them.
Multipliers multipliersShownAt(const Prepared& prepared, const Event& event);

}  // namespace dikin
