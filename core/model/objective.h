#pragma once

#include "core/model/derivatives.h"
#include "core/model/problem.h"
#include "core/model/wide_quadratic.h"

namespace dikin {

/// A function that is not fit to be minimised, with a point that shows it.
struct UnfitFunction : InputError {
  UnfitFunction(const std::string& cause, SourcePlace place, Vector point, Vector direction = {})
      : InputError(cause, place), x(std::move(point)), negativeCurvature(std::move(direction)) {}

  Vector x;
  Vector negativeCurvature;  ///< A direction in which it bends down; empty if it is undefined.
};

/// The function f that is minimised: the user's objective, negated for `maximize`.
class Objective {
 public:
  explicit Objective(const Problem& problem);

  [[nodiscard]] bool isLinear() const { return expression_.degree() <= 1; }
  [[nodiscard]] bool isQuadratic() const { return expression_.degree() == 2; }

  /// 1 or −1: the factor that turns values of f into the user's.
  [[nodiscard]] double sign() const { return sign_; }

  /// The gradient at the origin, for linear and quadratic f; otherwise zero.
  [[nodiscard]] const Vector& cost() const { return linear_.coefficients; }

  /// The constant Hessian of a quadratic f.
  [[nodiscard]] const Matrix& curvature() const { return curvature_; }

  /// A quadratic f in wide numbers; null for any other, or a large one.
  [[nodiscard]] const WideQuadratic* wide() const { return wide_ ? &*wide_ : nullptr; }

  [[nodiscard]] double value(const Vector& x) const {
    if (wide_) return wide_->at(x).value;
    return isLinear() ? linear_.coefficients.dot(x) + linear_.constant : at(x).value();
  }
  [[nodiscard]] Derivatives at(const Vector& x) const { return {expression_, x}; }
  [[nodiscard]] const Expression& expression() const { return expression_; }

  /// Each of these throws InputError, at the objective's place, if f is unfit at x.
  void requireDefined(const Vector& x) const;
  /// `localHessian` is f's Hessian in the columns of `directions`.
  void requireConvex(const Vector& x, const Matrix& directions, const Matrix& localHessian) const;

  [[noreturn]] void refuseAsUndefined(const Vector& x) const;
  [[noreturn]] void refuseAsNonConvex(const Vector& x, const Vector& direction) const;

 private:
  Expression expression_;
  double sign_;
  SourcePlace place_;
  AffineForm linear_;
  Matrix curvature_;
  std::optional<WideQuadratic> wide_;
};

}  // namespace dikin
