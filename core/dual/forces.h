#pragma once

#include "core/study/moment.h"

namespace dikin {

struct Force {
  Inequality inequality;
  double strength = 0;                ///< λ
  Vector push;                        ///< λ times the inequality's inward normal.
  std::optional<std::size_t> curved;  ///< If it is that curved constraint's, and no inequality's.
};

/// What acts on the iterate. On the central path it sums to zero.
struct Forces {
  Vector descent;  ///< −∇f
  std::vector<Force> inequalities;
  Vector reaction;  ///< Of the equalities, which take up whatever is normal to them.
};

/// A primal-dual method's λ; otherwise the barrier's own push, which is μ/s under the log barrier.
/// `isOnPath` is for a moment apart from the run. The moment must have a μ, and the region no matrix of the
/// paper's.
Forces forcesAt(const Study& study, const Moment& moment, bool isOnPath);

}  // namespace dikin
