#include <algorithm>

#include "ui/layers/frame.h"

namespace dikin {
namespace {

void drawParts(const Frame& frame, Sketch& sketch) {
  if (!frame.moment || !frame.moment->isOfRun) return;
  const Study& study = frame.study;
  const Event& event = study.run.events[frame.moment->event];
  // They stay while x slides along their sum, and are gone when it arrives.
  const double opacity = std::clamp(5 - 5 * frame.moment->blend, 0.0, 1.0);
  const Vector3 from = study.pointAt(frame.moment->event);
  const Vector3 corner = from + study.embedding.moveInView(event.predictor);
  const Vector3 tip = from + study.embedding.moveInView(event.direction);
  const auto draw = [&](const Vector3& start, const Vector3& end, const QColor& colour, const QString& name) {
    sketch.arrow(start, end, {faded(colour, opacity), 1.8, Qt::DashLine});
    const QPointF span = frame.projector.toScreen(end) - frame.projector.toScreen(start);
    if (opacity > 0.5 && span.manhattanLength() > 18 * frame.theme.scale) {
      const Vector3 across = (end - start).cross(frame.projector.screenAxis(2));
      sketch.labelAlong(start, end, across.dot(corner - (from + tip) / 2) < 0 ? -across : across, name,
                        colour, 3);
    }
  };
  draw(from, corner, frame.theme.geodesic(), "affine");
  draw(corner, tip, frame.theme.path(), "centring");
}

}  // namespace

LayerInfo partsLayer() {
  return {
      .key = "parts",
      .title = "Affine and centring parts",
      .explanation =
          "The direction as a sum: the part that aims at ⟨μ⟩ = ⟨0⟩, and the part that returns to the path",
      .height = 155,
      .draw = drawParts,
      .swatch =
          [](Swatch& s) {
            s.line({s.box.bottomLeft(), {s.box.center().x(), s.box.top()}}, {s.theme.geodesic(), 1.8});
            s.line({{s.box.center().x(), s.box.top()}, s.box.bottomRight()}, {s.theme.path(), 1.8});
          },
      .whyNot = [](const Study& study) -> QString {
        return study.hasRun() && study.method().splitsDirection()
                   ? ""
                   : "This method's direction has no such parts.";
      },
      .isKeptClear = true};
}

}  // namespace dikin
