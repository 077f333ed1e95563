#pragma once

#include "core/barrier/term.h"

namespace dikin {

/// The easy way to add a term T to a barrier. T must be a self-concordant barrier for a convex set:
///
///     |∇³T[p, p, p]| ≤ 2(pᵀ∇²T p)^(3/2)   and   (∇Tᵀp)² ≤ ν·pᵀ∇²T p.
///
/// A subclass gives the set, T, ∇T and ∇²T, and from BarrierTerm its ν, its formula and a copy of itself.
/// Everything else is derived from those, by bisection and differences. That is good for gaps down to about
/// 10⁻⁸; a subclass may override any of it with an exact form.
class SimpleTerm : public BarrierTerm {
 public:
  /// Whether x is strictly inside the set.
  [[nodiscard]] virtual bool isInside(const Vector& x) const = 0;
  [[nodiscard]] virtual double value(const Vector& x) const = 0;
  [[nodiscard]] virtual Vector gradient(const Vector& x) const = 0;
  /// It must be positive definite.
  [[nodiscard]] virtual Matrix hessian(const Vector& x) const = 0;

  [[nodiscard]] std::string faultAt(const Vector& x) const override;
  void moveTo(const Vector& x, const Slacks& known) override;
  /// e^(−T), which is the slack s if T = −ln s.
  [[nodiscard]] const Slacks& slacks() const override { return slacks_; }
  [[nodiscard]] Parts parts() const override { return parts_; }
  /// The parts are the eigenvectors of the Hessian.
  [[nodiscard]] Matrix jacobian() const override { return axes_.transpose(); }

  [[nodiscard]] double longestStep(const Vector& velocity) const override;
  [[nodiscard]] Jet along(const Vector& velocity, double alpha) const override;
  [[nodiscard]] Vector slackDerivatives(const Vector& velocity) const override;
  void advance(const Vector& /*velocity*/, double /*alpha*/, const Vector& x) override { moveTo(x, {}); }
  [[nodiscard]] Vector thirdDerivative(const Vector& velocity) const override;
  [[nodiscard]] double gapFor(Vector& multipliers) const override;

 private:
  /// √(vᵀ∇²T v)
  [[nodiscard]] double speedOf(const Vector& velocity) const {
    return std::sqrt(parts_.curvatures.dot(velocity.cwiseAbs2()));
  }

  Vector x_;
  Matrix axes_;
  Parts parts_;
  Slacks slacks_ = Slacks::Ones(1, 2);
};

}  // namespace dikin
