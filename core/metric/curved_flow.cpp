#include "core/metric/curved_flow.h"

namespace dikin {

const LocalMetric* CurvedFlow::metricAt(const Vector& x) const {
  try {
    if (x != moved_.x()) moved_.moveTo(positionOf(*form_, x));
    return &moved_;
  } catch (const NumericalFailure&) {
    moved_ = from_;
    return nullptr;
  }
}

GeodesicPoint CurvedFlow::pointOf(const Knot& knot) const {
  const Position position = positionOf(*form_, knot.slacks.col(0));
  return {position, knot.velocity, logitsAt(*form_, position)};
}

double CurvedFlow::speed(const Slacks& slacks, const Vector& velocity) const {
  const LocalMetric* here = metricAt(slacks.col(0));
  return here != nullptr ? here->norm(velocity) : kNotANumber;
}

Vector CurvedFlow::acceleration(const Slacks& slacks, const Vector& velocity) const {
  const LocalMetric* here = metricAt(slacks.col(0));
  return here != nullptr ? here->acceleration(velocity) : Vector::Constant(velocity.size(), kNotANumber);
}

// The trapezoidal rule in the logit of the segment's parameter, as for a polyhedron.
double CurvedFlow::segmentLength(const Position& from, const Position& to) const {
  constexpr double kStep = 0.4;
  constexpr int kReach = 70;
  const Slacks first = stateOf(from);
  const Slacks span = stateOf(to) - first;
  double length = 0;
  for (int k = -kReach; k <= kReach; ++k) {
    const double t = 1 / (1 + std::exp(-k * kStep));
    length += kStep * t * (1 - t) * std::fmax(0, speed(first + t * span, span.col(0)));
  }
  return length;
}

// Under −ln x the mean of the changes in x and in the gradient is the sinh of the arc length.
Vector CurvedFlow::arcLengths(const Slacks& slacks) const {
  const LocalMetric* here = metricAt(slacks.col(0));
  if (here == nullptr) return Vector::Constant(from_.axes().cols(), kNotANumber);
  const Vector changeOfX = from_.componentsOf(slacks.col(0) - from_.x());
  const Vector changeOfGradient = from_.axes().transpose() * (here->gradient() - from_.gradient());
  const Vector mean = (changeOfX + changeOfGradient) / 2;
  return std::asinh(mean.norm()) * mean.normalized();
}

GeodesicFlow::Basis CurvedFlow::basisAt(const Slacks& /*slacks*/) const {
  const Index count = from_.axes().cols();
  return {from_.axes(), Matrix::Identity(count, count)};
}

}  // namespace dikin
