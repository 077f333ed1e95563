#include "core/geometry/logit_chart.h"

#include <cmath>

namespace dikin {

// The box's facets lie near ±ln(1/δ). They recede slowly at first, where the eye follows the change of shape.
LogitChart::LogitChart(const Extent& box, double morph)
    : box_(box), softness_(1 / std::expm1(0.05 + 6 * morph + 40 * std::pow(morph, 8))) {}

Vector3 LogitChart::toChart(const Vector3& point) const {
  Vector3 chart = Vector3::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    const double pad = softness_ * box_.sizes()[axis];
    if (pad == 0) continue;
    const auto padded = [&](double distance) { return std::max(distance + pad, 0.01 * pad); };
    chart[axis] = std::log(padded(point[axis] - box_.min()[axis]) / padded(box_.max()[axis] - point[axis]));
  }
  return chart;
}

Vector3 LogitChart::fromChart(const Vector3& point) const {
  const Eigen::Array3d z = (1 + 2 * softness_) / (1 + (-point.array()).exp()) - softness_;
  return box_.min().array() + z * box_.sizes().array();
}

}  // namespace dikin
