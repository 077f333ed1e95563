#pragma once

#include "ui/scene/projector.h"

namespace dikin {

// Camera moves. Each starts from what the projector shows, so that nothing jumps when Follow lets go.

/// Magnifies by `factor`, keeping the point where it is on the screen.
void zoomAbout(Viewport& view, const Study& study, const Projector& projector, const Vector3& point,
               double factor);
void panBy(Viewport& view, const Projector& projector, const QPointF& pixels);
void orbitBy(Viewport& view, const Study& study, const QPointF& degrees);
void fitAll(View& view);

}  // namespace dikin
