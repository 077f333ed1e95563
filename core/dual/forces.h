#pragma once

#include "core/study/moment.h"

namespace dikin {

struct Force {
  Side side;
  double strength = 0;                ///< λ
  Vector push;                        ///< λ times the side's inward normal.
  std::optional<std::size_t> curved;  ///< If it is that curved constraint's, and no side's.
};

/// What acts on the iterate. On the central path it sums to zero.
struct Forces {
  Vector pull;  ///< −∇f
  std::vector<Force> sides;
  Vector reaction;  ///< Of the equalities, which take up whatever is normal to them.
};

/// A primal-dual method's λ; otherwise the barrier's own push, which is μ/s under the log barrier.
/// `isOnPath` is for a moment apart from the run. The moment must have a μ, and the region no matrix of the
/// paper's.
Forces forcesAt(const Study& study, const Moment& moment, bool isOnPath);

}  // namespace dikin
