#pragma once

#include <optional>

#include "core/method/primal_dual.h"

namespace dikin {

/// The primal-dual Newton equations at any x, for constraints as they were written: equalities may depend on
/// one another, and there may be directions that nothing restrains, along which x then stays.
class OutsideSystem {
 public:
  /// The Hessian is empty for a linear f. `units` are the variables' typical sizes.
  /// The form and the Hessian must outlive this object.
  OutsideSystem(const SlackForm& form, const Matrix& hessian, const Vector& units);

  /// Throws NumericalFailure.
  [[nodiscard]] PrimalDualDirection direction(const PrimalDualPoint& point, const Residuals& residuals,
                                              const Vector& gradient, const DirectionRule& rule) const;

  /// Where the Lagrangian is least, for fixed λ, on the way from x within the equalities.
  struct LagrangianMinimum {
    Vector move;
    double fall = 0;
    Vector slope;                ///< What is left of its gradient there, for the y that suits it best,
    Vector slopeError;           ///< and the most by which rounding has changed that.
    Vector equalityMultipliers;  ///< The change in y.
  };
  /// `gradient` is the Lagrangian's at x. Nothing unless f is quadratic, and convex within the equalities.
  [[nodiscard]] std::optional<LagrangianMinimum> minimumFrom(const Vector& gradient) const;

 private:
  [[nodiscard]] Vector curving(const Vector& move) const;

  const SlackForm& form_;
  const Matrix& hessian_;
  Matrix inverse_;  ///< A right inverse of A, or the nearest thing to one.
  Matrix free_;     ///< The directions within the equalities along which an inequality or ∇f changes.
  Matrix inverseHessian_;  ///< Of f, in those directions. Empty unless f is quadratic and convex in them.
};

}  // namespace dikin
