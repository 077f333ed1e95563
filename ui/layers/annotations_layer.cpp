#include <QLineF>

#include "core/study/anchors.h"
#include "ui/layers/frame.h"
#include "ui/scene/label_edits.h"

namespace dikin {
namespace {

void drawOwnArrow(const Frame& frame, Sketch& sketch, const WrittenArrow& arrow) {
  const std::optional<Vector3> from = pointOf(arrow.from, frame.study, frame.moment);
  const std::optional<Vector3> to = pointOf(arrow.to, frame.study, frame.moment);
  if (!from || !to) return;

  // It stops short of an object, which has a dot or a star of its own.
  const double pixels = QLineF(frame.projector.toScreen(*from), frame.projector.toScreen(*to)).length();
  const double gap = std::min(0.3, 9 * frame.theme.scale / pixels);
  const Vector3 tip = arrow.to.object.empty() ? *to : Vector3(*to + gap * (*from - *to));

  const std::size_t first = sketch.marks().size();
  sketch.arrow(*from, tip, {frame.theme.ink(), 1.5});
  for (Mark& mark : std::span(sketch.marks()).subspan(first)) mark.tag.line = arrow.place.line;
}

void drawOwnLabel(const Frame& frame, Sketch& sketch, const WrittenLabel& label) {
  if (!label.anchor || label.isHidden) return;
  const std::optional<Vector3> point = pointOf(*label.anchor, frame.study, frame.moment);
  if (!point) return;

  // In a solid, a label may stand outside the room.
  const QPointF pixel = frame.projector.toScreen(*point);
  if (!sketch.shows(*point) && !(frame.projector.isSpatial() && frame.projector.area().contains(pixel)))
    return;
  sketch.add(Label{.text = QString::fromStdString(label.newText.empty() ? label.name : label.newText),
                   .colour = frame.theme.ink(),
                   .anchors = {{pixel, {1, -1}}},
                   .rank = -2,
                   .hasLeader = !label.anchor->object.empty(),
                   .wording = Wording::Own,
                   .tag = {.line = label.place.line},
                   .offset = offsetOf(label)});
}

void drawAnnotations(const Frame& frame, Sketch& sketch) {
  const Problem& written = frame.study.written();
  for (const WrittenArrow& arrow : written.arrows) drawOwnArrow(frame, sketch, arrow);
  for (const WrittenLabel& label : written.labels) drawOwnLabel(frame, sketch, label);
}

}  // namespace

LayerInfo annotationsLayer() {
  return {.title = "Your labels and arrows",
          .height = 180,
          .draw = drawAnnotations,
          .isKeptClear = true,
          .term = "annotations"};
}

}  // namespace dikin
