#pragma once

#include "ui/scene/slicing.h"

namespace dikin {

// Each gives the setting after one of the slice's knobs has been dragged this far from where it was.

/// The plane snaps to the point that is played when it comes close to it.
SliceSetting pushedSlice(SliceSetting before, const PlacedSlice& placed, const Projector& projector,
                         const QPointF& pixels);
SliceSetting turnedSlice(SliceSetting before, const PlacedSlice& placed, const QPointF& pixels);

}  // namespace dikin
