#pragma once

#include <memory>
#include "core/algebra/algebra.h"

namespace dikin {

/// An iterate for Gx + s = h and Ax = b. Only s and λ must be positive: x may lie outside the region.
struct PrimalDualPoint {
  Vector x;
  Eigen::ArrayXd slacks;       ///< s
  Eigen::ArrayXd multipliers;  ///< λ
  Vector equalityMultipliers;  ///< y

  /// sᵀλ/m. There must be an inequality.
  [[nodiscard]] double mu() const { return (slacks * multipliers).mean(); }
};

struct SlackForm;

/// An iterate of a run, with the direction in which it goes on.
struct PrimalDualRecord : PrimalDualPoint {
  std::shared_ptr<const SlackForm> form;
  double centring = kNotANumber;  ///< σ; not a number while the start is brought to the path.
  PrimalDualPoint change;
  double primalResidual = 0;  ///< ‖(Gx + s − h, Ax − b)‖, of a method that may start outside.
  double dualResidual = 0;    ///< ‖∇f + Gᵀλ − Aᵀy‖
};

}  // namespace dikin
