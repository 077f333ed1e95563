#pragma once

#include "core/geometry/polytope.h"

namespace dikin {

/// The chart of (3.2), in which geodesics of the box are straight, and a family of charts that leads to it:
/// u = ln((z + δ)/(1 − z + δ)) is linear in z for large δ and the logit for δ = 0.
class LogitChart {
 public:
  /// `morph` runs from 0, the ordinary picture, to 1.
  LogitChart(const Extent& box, double morph);

  [[nodiscard]] Vector3 toChart(const Vector3& point) const;
  [[nodiscard]] Vector3 fromChart(const Vector3& point) const;
  /// The same as toChart(), for a point that is given by its logits, and may be closer to a bound than x can
  /// tell.
  [[nodiscard]] Vector3 fromLogits(const Vector3& logits) const;

 private:
  Extent box_;
  double softness_;  ///< δ
};

}  // namespace dikin
