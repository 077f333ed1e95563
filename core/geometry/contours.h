#pragma once

#include <functional>

#include "core/geometry/polytope.h"

namespace dikin {

/// Values of a function on the parallelogram middle ± u ± v, for drawing its level curves.
class ContourGrid {
 public:
  /// `function` may return a value that is not finite, where it is not defined.
  ContourGrid(const std::function<double(const Vector3&)>& function, const Vector3& middle, const Vector3& u,
              const Vector3& v);

  /// About `count` round values within the range.
  [[nodiscard]] std::vector<double> roundLevels(int count) const;
  /// By marching squares.
  [[nodiscard]] std::vector<Curve> curvesAt(double level) const;

 private:
  static constexpr int kNodes = 57;
  [[nodiscard]] Vector3 pointOf(int node) const;

  Vector3 middle_;
  Vector3 u_;
  Vector3 v_;
  std::vector<double> values_;
};

}  // namespace dikin
