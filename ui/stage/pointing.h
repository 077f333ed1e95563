#pragma once

#include "ui/scene/drawing.h"

namespace dikin {

/// The topmost layer with a line or a symbol at that pixel.
std::optional<Layer> layerAt(const Drawing& drawing, const QPointF& pixel);

}  // namespace dikin
