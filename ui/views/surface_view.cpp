#include "ui/scene/framing.h"

namespace dikin {
namespace {

QString whyNoSurface(const Study& study) {
  const bool hasSurface = study.run.hasResult() && study.embedding.dimension == 2 &&
                          study.setup().form->freeDirections() == 2 &&
                          whyUnavailable(Layer::Levels, study).isEmpty();
  return hasSurface ? "" : "A surface needs a flat region and a method with μ.";
}

/// φ is drawn with heights from 0 to 1, and the axis is labelled accordingly.
Framing surfaceFraming(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                       double aspect) {
  const Extent& box = scene.study->region.box;
  Framing framing = ordinaryFraming(scene, viewport, moment, aspect);
  framing.isSpatial = true;
  Extent& window = framing.window;
  if (!window.intersection(box).isEmpty()) window = window.intersection(grown(box, 0.02));
  framing.units.z() = 1.5 / sizeOf(window, framing.units);
  window.max().z() = 1;
  return framing;
}

}  // namespace

ViewKind surfaceView() {
  return {.key = "surface",
          .title = "φ as a s&urface",
          .explanation = "Show φ over the region",
          // IBus keeps Ctrl+Shift+U for itself, so that key is only the second choice.
          .shortcut = "Ctrl+I; Ctrl+U",
          .whyNot = whyNoSurface,
          .framing = surfaceFraming};
}

}  // namespace dikin
