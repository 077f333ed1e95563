#pragma once

#include <memory>
#include <optional>

#include "core/barrier/barrier_point.h"
#include "core/method/linear_solver.h"
#include "core/model/objective.h"

namespace dikin {

/// A point, a value of μ, and the projected Newton direction there for φ = f/μ + B: (7.40) and (7.41).
/// With μ infinite, φ is the barrier alone.
class Newton {
 public:
  /// The objective must outlive this object.
  Newton(const Objective& objective, std::unique_ptr<BarrierPoint> start, double mu);
  Newton(const Objective& objective, const BarrierPoint& start, double mu)
      : Newton(objective, start.clone(), mu) {}

  void setMu(double mu);
  void moveTo(const Position& position);

  /// x ← x + αp.
  void step(double alpha);

  /// Moves along the central path's tangent to where it predicts x(μ), and adopts that μ. `secondOrderTerm`,
  /// unless empty, is a guess at how far the tangent misses, in local coordinates.
  void predict(double mu, const Vector& secondOrderTerm = {});
  /// Puts another direction, in local coordinates, in the place of p: for direction(), along() and step().
  void aim(const Vector& direction);

  [[nodiscard]] double mu() const { return mu_; }
  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] const BarrierPoint& point() const { return *point_; }
  [[nodiscard]] std::unique_ptr<BarrierPoint> takePoint() && { return std::move(point_); }
  [[nodiscard]] double value() const { return value_; }  ///< f(x)

  /// ‖p‖ in the norm of φ's Hessian.
  [[nodiscard]] double decrement() const { return decrement_; }

  /// ‖p‖ in the norm of the barrier's Hessian alone.
  [[nodiscard]] double lengthInEllipsoid() const;

  /// p in the user's variables.
  [[nodiscard]] Vector direction() const { return point_->inVariables(direction_); }

  [[nodiscard]] const Vector& localDirection() const { return direction_; }

  /// The step at which x + αp meets the boundary.
  [[nodiscard]] double longestStep() const;

  /// φ(x + αp) − φ(x), with its derivatives by α.
  [[nodiscard]] Jet along(double alpha) const;

  [[nodiscard]] Certificate certificate() const { return certificate(*point_, mu_); }
  /// The same for another estimate of the multipliers: that of a copy of the point, with its own line and μ.
  [[nodiscard]] Certificate certificate(const BarrierPoint& aimed, double mu) const;
  /// Columns, in local coordinates, that are orthonormal in the norm of φ's Hessian.
  [[nodiscard]] Matrix unitAxes() const { return solver_->unitAxes(); }
  /// The derivatives of f: by the user's variables, and by the local coordinates.
  [[nodiscard]] const Vector& gradient() const {
    return objective_.isLinear() ? objective_.cost() : gradient_;
  }
  [[nodiscard]] const Vector& localGradient() const { return localGradient_; }
  [[nodiscard]] const LocalHessian& localHessian() const { return localHessian_; }

  /// The derivative of x(μ) and its slacks by μ, if the point is on the central path.
  [[nodiscard]] Position pathTangent();
  /// The length of that derivative in the barrier's metric.
  [[nodiscard]] double pathSpeed();

 private:
  void evaluateObjective();
  void evaluateWide(const WideQuadratic& wide);
  /// Sets up Newton's system at a new point, and solves it.
  void evaluate();
  void solve();
  void followDirection();
  void findTangent();

  const Objective& objective_;
  std::unique_ptr<BarrierPoint> point_;
  double mu_;
  double value_ = 0;
  Vector gradient_;  ///< Of f, in the user's variables.
  Matrix hessian_;
  Vector localGradient_;  ///< Of f, in local coordinates.
  LocalHessian localHessian_;
  Matrix wideDirections_;  ///< Those for which the wide Hessian was last formed.
  std::unique_ptr<LinearSolver> solver_;
  Vector tangent_;  ///< dx/dμ in local coordinates, after findTangent().
  Vector direction_;
  double decrement_ = 0;
  mutable std::optional<double> longestStep_;  ///< Once it has been asked for. A full step does not ask.
  double firstSlope_ = 0;                      ///< φ′(0) along the direction.
  double objectiveCurvature_ = 0;              ///< pᵀ∇²f p
};

}  // namespace dikin
