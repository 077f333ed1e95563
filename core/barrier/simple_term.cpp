#include "core/barrier/simple_term.h"

#include "core/algebra/decompositions.h"
#include "core/model/limits.h"

namespace dikin {

std::string SimpleTerm::faultAt(const Vector& x) const {
  return isInside(x) ? "" : "a term of the barrier has no value there";
}

void SimpleTerm::moveTo(const Vector& x, const Slacks& /*known*/) {
  if (!isInside(x))
    throw NumericalFailure("the point is closer to the boundary than double precision can tell");
  const auto [curvatures, axes] = eigensystemOf(hessian(x));
  x_ = x;
  axes_ = axes;
  parts_ = {value(x), axes.transpose() * gradient(x), curvatures.cwiseMax(0)};
  slacks_(0, 0) = std::exp(-parts_.value);
}

double SimpleTerm::longestStep(const Vector& velocity) const {
  constexpr int kHalvings = 50;
  const Vector direction = axes_ * velocity;

  // The Dikin ellipsoid lies in the set, so the search begins at its surface.
  double inside = 0;
  double outside = 1 / speedOf(velocity);
  while (outside < limits::kLargestMu && isInside(x_ + outside * direction)) {
    inside = outside;
    outside *= 2;
  }
  if (outside >= limits::kLargestMu) return kInfinity;

  for (int halving = 0; halving < kHalvings; ++halving) {
    const double middle = (inside + outside) / 2;
    (isInside(x_ + middle * direction) ? inside : outside) = middle;
  }
  return inside;
}

Jet SimpleTerm::along(const Vector& velocity, double alpha) const {
  const Vector direction = axes_ * velocity;
  const Vector x = x_ + alpha * direction;
  if (!isInside(x)) return {kNotANumber, kNotANumber, kNotANumber};
  return {value(x), gradient(x).dot(direction), direction.dot(hessian(x) * direction)};
}

Vector SimpleTerm::slackDerivatives(const Vector& velocity) const {
  return Vector::Constant(1, -slacks_(0, 0) * parts_.slopes.dot(velocity));
}

Vector SimpleTerm::thirdDerivative(const Vector& velocity) const {
  constexpr double kNudgeInMetric = 1e-5;  // The central difference then has ten digits.
  if (velocity.isZero(0)) return velocity;
  const Vector direction = axes_ * velocity;
  const double step = kNudgeInMetric / speedOf(velocity);
  const Vector change = (hessian(x_ + step * direction) - hessian(x_ - step * direction)) * direction;
  return axes_.transpose() * change / (2 * step);
}

// Write y = −t(∇T + r). If δ = ‖r‖ is below 1 in the dual norm, the gap is at most
//
//     t·(ν + (δ + √ν)δ/(1 − δ)),
//
// by Theorem 4.2.7 of Nesterov's Introductory Lectures on Convex Optimization. Two values of t are tried: the
// one with the least δ, and one that serves near the term's own centre, where ∇T vanishes.
double SimpleTerm::gapFor(Vector& multipliers) const {
  const Eigen::ArrayXd scale = parts_.curvatures.array().rsqrt();
  const Vector y = scale * multipliers.array();
  const Vector slope = scale * parts_.slopes.array();
  const double fitted = std::fmax(0, -y.dot(slope) / slope.squaredNorm());

  double gap = kInfinity;
  for (const double t : {fitted, 4 * y.norm()}) {
    const double delta = (y / t + slope).norm();
    if (delta < 1)
      gap = std::min(gap, t * (parameter() + (delta + std::sqrt(parameter())) * delta / (1 - delta)));
  }
  if (std::isfinite(gap)) return gap;

  multipliers = -fitted * parts_.slopes;
  return fitted * parameter();
}

}  // namespace dikin
