#pragma once

#include "core/study/moment.h"
#include "ui/scene/projector.h"

// The camera that follows a run. `fit` is the framing of the whole region.
namespace dikin {

Extent followedWindow(const Study& study, const Framing& fit, const Moment& moment);
/// On x(μ) and the optimum.
Extent closeUpOnPath(const Study& study, const Framing& fit, const Moment& moment);

/// From 0 to 1: how far Dikin's frame has come up, because this camera cannot show the whole ellipsoid well.
double needOfFrame(const Study& study, const Moment& moment);

}  // namespace dikin
