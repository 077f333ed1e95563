#include "ui/stage/dual_start_drag.h"

#include "core/dual/dual_start.h"
#include "core/edit/gestures.h"

namespace dikin {

std::optional<Vector3> dualStartUnder(const Study& primal, const Pointer& pointer) {
  constexpr double kReach = 10;  // In pixels.
  const DualStudy* dual = primal.method().isPrimalDual() ? dualStudyOf(primal) : nullptr;
  if (dual == nullptr) return std::nullopt;

  const Vector3 start = dual->study->pointAt(0);
  const bool isNear = QLineF(pointer.projector.toScreen(start), pointer.pixel).length() <= kReach;
  return isNear ? std::optional(start) : std::nullopt;
}

bool dragDualStart(Problem& problem, const Study& primal, const Pointer& pointer) {
  const DualStudy& dual = *dualStudyOf(primal);
  const Study& shown = *dual.study;
  const Vector3 from = shown.pointAt(0);
  const Vector3 to = pointAtDepthOf(pointer.projector, pointer.pixel, from);

  // The grid would take a point off the dual's equalities.
  Vector prices = shown.run.events[0].position.x + shown.embedding.moveFromView(to - from);
  if (!shown.embedding.isWithinEqualities())
    prices = prices.binaryExpr(gridSteps(shown, pointer.projector, pointer.snaps), &roundedTo);
  return setDualStart(problem.options, primal, dual, prices);
}

}  // namespace dikin
