#pragma once

#include "ui/scene/drawing.h"

namespace dikin {

/// The topmost layer with a line or a symbol at that pixel.
std::optional<Layer> layerAt(const Drawing& drawing, const QPointF& pixel);

/// The label, or the arrow of the user's own, that is under the pointer.
std::optional<Mark> annotationAt(const Drawing& drawing, const QPointF& pixel);

/// What a `style` line calls the line or the area under the pointer; empty if nothing is there.
std::string styleNameAt(const Drawing& drawing, const QPointF& pixel);

}  // namespace dikin
