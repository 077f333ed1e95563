#pragma once

#include "core/study/moment.h"
#include "ui/scene/scene.h"

namespace dikin {

/// The whole region.
Framing fitFraming(const Study& study);

/// The camera for a scene: fitted, zoomed by the user, following the run, or on the logit chart.
/// `aspect` is the picture's width over its height.
Framing framingOf(const Scene& scene, const View& view, const std::optional<Moment>& moment, double aspect);

/// The window, enlarged if it is too small for double precision, and never flat along a picture's axis.
Extent usableWindow(const Extent& window, const Vector3& units, int dimension);

}  // namespace dikin
