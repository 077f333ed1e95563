#pragma once

#include <Eigen/Cholesky>
#include <functional>

#include "core/barrier/barrier.h"
#include "core/method/primal_dual_point.h"

namespace dikin {

/// Gx + s = h for the sides that a barrier counts, bounds included, and Ax = b.
struct StandardForm {
  Matrix sides;  ///< G
  Vector levels;
  Matrix equalities;  ///< A
  Vector values;
  std::vector<Side> origins;  ///< Of each side; `form` numbers the barrier's coordinates.
};

StandardForm standardFormOf(const Barrier& barrier);

/// Each is zero at a feasible point.
struct Residuals {
  Vector dual;        ///< ∇f + Gᵀλ − Aᵀy
  Vector sides;       ///< Gx + s − h
  Vector equalities;  ///< Ax − b
};

Residuals residualsAt(const StandardForm& form, const PrimalDualPoint& point, const Vector& gradient);

/// The Newton equations of the perturbed optimality conditions at one iterate, in any coordinates for x.
class PrimalDualSystem {
 public:
  /// Factors a metric plus ∇²f, and returns what solves with that.
  using Solver = std::function<Vector(const Vector& right)>;
  using Factoring = std::function<Solver(const Matrix& metric)>;
  /// By LDLᵀ. The Hessian is empty for a linear f.
  static Factoring factoringWith(const Matrix& hessian);

  /// The form and the point must outlive this object.
  PrimalDualSystem(const StandardForm& form, const PrimalDualPoint& point, Vector gradient,
                   const Factoring& factor);

  /// The change that aims at no residuals and at sᵢλᵢ = targetᵢ. Throws NumericalFailure.
  [[nodiscard]] PrimalDualPoint towards(const Eigen::ArrayXd& targets) const;

 private:
  const StandardForm& form_;
  const PrimalDualPoint& point_;
  Vector gradient_;
  Residuals residuals_;
  Solver solve_;
  Matrix byPrices_;  ///< The change in x per unit of each y.
  Eigen::LDLT<Matrix> pricesFactor_;
};

/// The longest step, 1 at most, that covers no more than `share` of the way to zero.
double stepWithin(const Eigen::ArrayXd& values, const Eigen::ArrayXd& changes, double share);

}  // namespace dikin
