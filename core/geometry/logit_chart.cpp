#include "core/geometry/logit_chart.h"

#include <cmath>
#include <limits>

namespace dikin {

namespace {

/// Where the logit chart puts a point that cannot be told from a bound. No picture reaches that far.
constexpr double kInfinitelyFar = 1e7;

/// How close to a bound that is.
double roundingAt(double bound) {
  constexpr double kAtZero = 1e-300;
  return std::max(4 * std::numeric_limits<double>::epsilon() * std::abs(bound), kAtZero);
}

}  // namespace

// The box's facets lie near ±ln(1/δ). They recede slowly at first, where the eye follows the change of shape.
LogitChart::LogitChart(const Extent& box, double morph)
    : box_(box), softness_(morph >= 1 ? 0 : 1 / std::expm1(0.05 + 6 * morph + 40 * std::pow(morph, 8))) {}

Vector3 LogitChart::toChart(const Vector3& point) const {
  Vector3 chart = Vector3::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    if (box_.sizes()[axis] == 0) continue;
    const double below = point[axis] - box_.min()[axis];
    const double above = box_.max()[axis] - point[axis];
    const double pad = softness_ * box_.sizes()[axis];
    const auto padded = [&](double distance) { return std::max(distance + pad, 0.01 * pad); };

    chart[axis] = std::log(padded(below) / padded(above));
    if (pad == 0 && below < roundingAt(box_.min()[axis])) chart[axis] = -kInfinitelyFar;
    if (pad == 0 && above < roundingAt(box_.max()[axis])) chart[axis] = kInfinitelyFar;
  }
  return chart;
}

Vector3 LogitChart::fromChart(const Vector3& point) const {
  const Eigen::Array3d z = (1 + 2 * softness_) / (1 + (-point.array()).exp()) - softness_;
  Vector3 x = box_.min().array() + z * box_.sizes().array();

  // However far a picture reaches, the facets stay out of it.
  for (int axis = 0; axis < 3 && softness_ == 0; ++axis) {
    if (box_.sizes()[axis] == 0) continue;
    x[axis] = std::max(x[axis], box_.min()[axis] + roundingAt(box_.min()[axis]) / 2);
    x[axis] = std::min(x[axis], box_.max()[axis] - roundingAt(box_.max()[axis]) / 2);
  }
  return x;
}

Vector3 LogitChart::fromLogits(const Vector3& logits) const {
  if (softness_ == 0) return logits;
  const Eigen::Array3d z = 1 / (1 + (-logits.array()).exp());
  const Eigen::Array3d rest = 1 / (1 + logits.array().exp());
  return ((z + softness_) / (rest + softness_)).log();
}

}  // namespace dikin
