#include "core/geometry/curved_space.h"

namespace dikin {

CurvedSpace::CurvedSpace(const Setup& setup, const Vector& from)
    : setup_(setup), from_(setup.barrier, Vector::Zero(from.size()), from), moved_(from_) {}

const SumPoint* CurvedSpace::pointAt(const Vector& x) const {
  try {
    if (x != moved_.position().x) moved_.moveTo(positionOf(*setup_.form, x));
    return &moved_;
  } catch (const NumericalFailure&) {
    moved_ = from_;
    return nullptr;
  }
}

double CurvedSpace::speed(const Slacks& slacks, const Vector& velocity) const {
  const SumPoint* point = pointAt(slacks.col(0));
  return point != nullptr ? point->toLocal(velocity).norm() : kNotANumber;
}

Vector CurvedSpace::acceleration(const Slacks& slacks, const Vector& velocity) const {
  const SumPoint* point = pointAt(slacks.col(0));
  return point != nullptr ? point->geodesicAcceleration(velocity)
                          : Vector::Constant(velocity.size(), kNotANumber);
}

// Under −ln x the mean of the changes in x and in the gradient is the sinh of the arc length.
Vector CurvedSpace::arcLengths(const Slacks& slacks) const {
  const SumPoint* point = pointAt(slacks.col(0));
  if (point == nullptr) return Vector::Constant(from_.directions().cols(), kNotANumber);
  const Vector mean = (from_.toLocal(slacks.col(0) - from_.position().x) +
                       from_.directions().transpose() * (point->gradient() - from_.gradient())) /
                      2;
  return std::asinh(mean.norm()) * mean.normalized();
}

GeodesicFlow::Basis CurvedSpace::basisAt(const Slacks& /*slacks*/) const {
  return {from_.directions(), Matrix::Identity(from_.directions().cols(), from_.directions().cols())};
}

Geodesic CurvedSpace::curveThrough(Knots knots) const {
  constexpr double kStep = 0.4;  // In the logit of the segment's parameter, as in segmentLength().
  constexpr int kReach = 70;
  const Slacks& first = knots.front().slacks;
  const Slacks span = knots.back().slacks - first;
  Geodesic geodesic{.length = speed(first, knots.front().velocity), .velocity = knots.front().velocity};
  for (int k = -kReach; k <= kReach; ++k) {
    const double t = 1 / (1 + std::exp(-k * kStep));
    geodesic.straightLength += kStep * t * (1 - t) * std::fmax(0, speed(first + t * span, span.col(0)));
  }
  geodesic.at = [knots = std::move(knots)](double t) -> Vector { return slacksAt(knots, t).col(0); };
  return geodesic;
}

}  // namespace dikin
