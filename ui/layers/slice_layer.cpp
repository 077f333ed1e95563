#include "ui/layers/frame.h"
#include "ui/scene/slicing.h"

namespace dikin {
namespace {

void drawSlicePlane(const Frame& frame, Sketch& sketch) {
  const std::optional<PlacedSlice> slice =
      frame.projector.framing().isFixed() ? std::nullopt : placedSliceOf(frame.scene);
  if (!slice) return;
  const QColor colour = frame.theme.slice();
  const HalfSpace plane = slice->plane.asEquality();
  sketch.polygon(sectionOf(plane, {}, frame.window).outline(), {faded(colour, 0.45), 1, Qt::DashLine},
                 Tier::Fields);
  sketch.polygon(sectionOf(plane, frame.inequalities, frame.window).outline(),
                 {.line = colour, .width = 1.8, .fill = faded(colour, 0.16)}, Tier::Fields);
  if (!frame.layers.has(Layer::Handles)) return;

  const QPointF foot = frame.projector.toScreen(slice->foot);
  const QPointF tip = frame.projector.toScreen(slice->tip);
  sketch.pixelLine(QPolygonF({foot, tip}), {colour, 1.6}, Tier::Points);
  sketch.pixelSymbol(foot, Symbol::Dot, 5, {.line = frame.theme.paper(), .fill = colour}, Tier::Points);
  sketch.pixelSymbol(tip, Symbol::Dot, 4.5, {.line = colour, .width = 2, .fill = frame.theme.paper()},
                     Tier::Points);
}

}  // namespace

LayerInfo sliceLayer() {
  return {.height = 65, .draw = drawSlicePlane};
}

}  // namespace dikin
