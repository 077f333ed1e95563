#pragma once

#include "core/study/study.h"

namespace dikin {

/// One written inequality, or an equality, at a point.
struct ConstraintState {
  Inequality inequality;
  bool isEquality = false;
  double slack = 0;
  double multiplier = 0;  ///< The shadow price. Not a number if the method has none.
  double product = 0;     ///< sλ
  bool isActive = false;  ///< It is tight at every optimal point, or at the vertex that the run ends in.
  std::optional<std::size_t>
      curved;  ///< If it is that curved constraint, and no inequality. Its slack is then the least.
};

/// The rows' inequalities and then the bounds. An equality counts once, as its lower side.
std::vector<Inequality> writtenInequalities(const Problem& problem);

/// For each written inequality and then each curved constraint, whether it is active. Empty unless the run is
/// optimal.
std::vector<bool> activeInequalities(const Prepared& prepared, const Trajectory& run,
                                     const Monitor& monitor = {});

/// `active` may be empty.
std::vector<ConstraintState> constraintsAt(const Prepared& prepared, const Event& event,
                                           const std::vector<bool>& active);
/// At the last event of an optimal run.
std::vector<ConstraintState> finalConstraints(const Prepared& prepared, const Trajectory& run);
/// At the limit of the central path, where each slack or its multiplier is zero. Empty if there is no
/// optimum.
std::vector<ConstraintState> optimalConstraints(const Study& study);

/// The sum of the conflicting inequalities, each written as ≤ and multiplied by its weight, is 0 ≤ total < 0.
struct FarkasProof {
  Vector weights;  ///< For the prepared problem's conflict. The least is 1.
  double total = 0;
};
/// The problem must be infeasible with a conflict.
FarkasProof farkasProofOf(const Prepared& prepared);

}  // namespace dikin
