#pragma once

#include "ui/scene/scene.h"

namespace dikin {

/// The layer's sample, in a box given in pixels.
std::vector<Mark> swatchOf(Layer layer, const QRectF& box, const Theme& theme);

/// Adds the legend along the bottom of `area`, and returns the height that it takes.
double drawLegend(const Scene& scene, const QRectF& area, std::vector<Mark>& marks);

}  // namespace dikin
