#pragma once

#include <memory>
#include <vector>

#include "core/algebra/wide.h"
#include "core/barrier/barrier_point.h"
#include "core/model/objective.h"

namespace dikin {

/// ∇²f in a point's local coordinates.
struct LocalHessian {
  Matrix rounded;          ///< Empty if f is linear.
  std::vector<Wide> wide;  ///< The same before rounding, row by row, if the objective has a wide form.
};

/// Solves Newton's system
///
///     Kp = b,   where   K = M + w∇²f
///
/// in a point's local coordinates, so that the equalities need no rows of their own. M is the metric: ∇²B for
/// a barrier method, with w = 1/μ, and Gᵀdiag(λ/s)G for a primal-dual one, with w = 1. K is positive definite
/// in exact arithmetic.
///
/// A caller sets the metric, factors, and solves for any number of right-hand sides. If only w has changed,
/// it need only factor again.
class LinearSolver {
 public:
  virtual ~LinearSolver() = default;

  /// M = ∇²B. The point must stay as it is until the last solve.
  virtual void setMetricAt(const BarrierPoint& point) { point.writeHessian(metric_); }
  void setMetric(Matrix metric) { metric_ = std::move(metric); }
  /// M. The solver for a linear objective may never form it.
  [[nodiscard]] const Matrix& metric() const { return metric_; }

  /// Throws NumericalFailure if K is singular in double precision.
  virtual void factor(const LocalHessian& objective, double weight) = 0;

  /// Replaces b by K⁻¹b, and returns √(bᵀK⁻¹b). For b = −∇φ these are Newton's direction and decrement.
  virtual double solveInPlace(Vector& vector) = 0;

  /// Columns E with EᵀKE = I. They are the semi-axes of the ellipsoid pᵀKp ≤ 1.
  [[nodiscard]] virtual Matrix unitAxes() const = 0;

 protected:
  Matrix metric_;
};

/// The one that suits the objective and the size and sparsity of the region.
std::unique_ptr<LinearSolver> linearSolverFor(const Objective& objective, const BarrierPoint& point);

/// For a primal-dual system, whose K may be all but singular where a variable is free.
std::unique_ptr<LinearSolver> primalDualSolverFor(const LocalHessian& objective);

}  // namespace dikin
