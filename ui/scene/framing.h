#pragma once

#include "core/study/moment.h"
#include "ui/scene/scene.h"

namespace dikin {

/// The whole region.
Framing fitFraming(const Study& study);

/// The camera for a scene: fitted, zoomed by the user, following the run, or on the logit chart.
/// `aspect` is the picture's width over its height.
Framing framingOf(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                  double aspect);
/// The same, whatever the viewport's kind.
Framing ordinaryFraming(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                        double aspect);

/// Turns the camera to look along a normal, given in the framing's units.
void face(Viewport& viewport, Vector3 normal);
/// The same for the region's plane. False if the picture is no plane in space.
bool faceEquality(Viewport& viewport, const Study& study);
/// With the angles that are in force.
Viewport aimed(Viewport viewport, const Study& study);

inline double sizeOf(const Extent& extent, const Vector3& units) {
  return extent.sizes().cwiseQuotient(units).maxCoeff();
}

/// The window, enlarged if it is too small for double precision, and never flat along a picture's axis.
Extent usableWindow(const Extent& window, const Vector3& units, int dimension);

/// For a kind of view that does not show the study's own picture.
inline Framing foreignFraming(const Scene& /*scene*/, const Viewport& /*viewport*/,
                              const std::optional<Moment>& /*moment*/, double /*aspect*/) {
  return {.window = Extent(Vector3::Zero(), Vector3(1, 1, 0)), .isRecast = true};
}

}  // namespace dikin
