#pragma once

#include "core/study/slice.h"
#include "ui/scene/scene.h"

namespace dikin {

/// The slice as it stands in the solid picture.
struct PlacedSlice {
  SlicePlane plane;  ///< Its two axes have length 1 where the picture's axes look equal.
  QPointF angles;    ///< Of its normal, as a camera's yaw and pitch.
  Vector3 stride;    ///< Along the normal, for an offset of 1.
  Vector3 foot;      ///< The knob that pushes it,
  Vector3 tip;       ///< and the one that turns it.
};

/// Nothing unless the scene shows a slice.
std::optional<PlacedSlice> placedSliceOf(const Scene& scene);

}  // namespace dikin
