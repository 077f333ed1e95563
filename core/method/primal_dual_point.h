#pragma once

#include "core/model/algebra.h"

namespace dikin {

/// An iterate for Gx + s = h and Ax = b. Only s and λ must be positive: x may lie outside the region.
struct PrimalDualPoint {
  Vector x;
  Eigen::ArrayXd slacks;  ///< s
  Eigen::ArrayXd duals;   ///< λ
  Vector prices;          ///< y

  /// sᵀλ/m. There must be a side.
  [[nodiscard]] double mu() const { return (slacks * duals).mean(); }
};

}  // namespace dikin
