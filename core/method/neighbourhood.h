#pragma once

#include "core/method/primal_dual_point.h"

namespace dikin {

/// A cone about the central path, in the space of the products sᵢλᵢ: N₂(β), where ‖sλ − μ1‖ ≤ βμ, or
/// N₋∞(γ), where sᵢλᵢ ≥ γμ.
struct Neighbourhood {
  bool isWide = false;
  double width = 0;  ///< β or γ

  /// What is compared with the width: ‖sλ/μ − 1‖, or the least sᵢλᵢ/μ. There must be an inequality.
  [[nodiscard]] double measure(const Eigen::ArrayXd& products) const;
  /// The least and the greatest sᵢλᵢ/μ that it allows with this many inequalities.
  [[nodiscard]] std::pair<double, double> band(Index sides) const;
  /// From the point, which lies in it: the longest step, 1 at most, whose whole segment does too.
  /// In N₂ the direction must be the one for σ = 0.
  [[nodiscard]] double longestStep(const PrimalDualPoint& point, const PrimalDualPoint& change) const;
};

}  // namespace dikin
