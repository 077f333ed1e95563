#include "ui/stage/slice_drag.h"

namespace dikin {

SliceSetting pushedSlice(SliceSetting before, const PlacedSlice& placed, const Projector& projector,
                         const QPointF& pixels) {
  constexpr double kSnap = 0.015;
  constexpr double kNudge = 0.01;
  // A normal that points at the eye has no direction on the screen, and down then means nearer.
  const double size = placed.stride.cwiseQuotient(projector.pixelSize()).norm();
  const QPointF seen =
      (projector.toScreen(placed.foot + kNudge * placed.stride) - projector.toScreen(placed.foot)) / kNudge;
  const QPointF lever = seen.manhattanLength() > 0.25 * size ? seen : QPointF(0, size);

  const double offset =
      before.offset + QPointF::dotProduct(pixels, lever) / QPointF::dotProduct(lever, lever);
  before.offset = std::abs(offset) < kSnap ? 0 : std::clamp(offset, -2.0, 2.0);
  return before;
}

SliceSetting turnedSlice(SliceSetting before, const PlacedSlice& placed, const QPointF& pixels) {
  constexpr double kTurnPerPixel = 0.6;  // In degrees.
  before.angles = QPointF(std::remainder(placed.angles.x() + kTurnPerPixel * pixels.x(), 360),
                          std::clamp(placed.angles.y() - kTurnPerPixel * pixels.y(), -90.0, 90.0));
  return before;
}

}  // namespace dikin
