#include <algorithm>
#include <array>

#include "ui/layers/frame.h"
#include "ui/scene/ticks.h"

namespace dikin {
namespace {

constexpr double kTickType = 11;

Ticks ticksOf(const Frame& frame, int axis, double pixels) {
  const Extent& room = frame.projector.room();
  const double count = std::max(4.0, pixels / (54 * frame.theme.scale));
  if (axis >= (frame.isGraph() ? 1 : frame.study.embedding.dimension)) {
    if (frame.heightScale == 0) return {};
    Ticks ticks = ticksFor(0, frame.heightScale * room.max()[axis], count, "φ − min φ");
    for (double& value : ticks.values) value /= frame.heightScale;
    return ticks;
  }
  if (frame.projector.framing().isRecast && frame.viewport.morph < 1) return {};
  const QString name = symbolText(frame.study.embedding.names[axis]);
  if (!frame.isCharted()) return ticksFor(room.min()[axis], room.max()[axis], count, name);
  if (frame.viewport.morph >= 1) return ticksFor(room.min()[axis], room.max()[axis], count, "logit " + name);
  // On the way to the chart, the ordinary grid bends with everything else.
  const Extent& box = frame.study.region.box;
  Ticks ticks = ticksFor(box.min()[axis], box.max()[axis], count, name);
  for (double& value : ticks.values) value = frame.projector.toChart(Vector3::Constant(value))[axis];
  return ticks;
}

/// Adds a text unless it would touch one that is already there. A title has a `name`, and a tick has none.
void addText(Sketch& sketch, const QString& text, const QPointF& point, const QPointF& side, double gap,
             double type, const QString& name = {}) {
  const Theme& theme = sketch.theme();
  const Wording wording = type > kTickType ? Wording::Formula : Wording::Prose;
  const QRectF box = boxBeside(point, side, textSize(text, theme, type, wording), gap * theme.scale);
  const bool collides = std::ranges::any_of(sketch.marks(), [&](const Mark& mark) {
    return mark.shape == Shape::Text && mark.points.boundingRect().intersects(box);
  });
  if (collides) return;

  Mark mark =
      textMark(Layer::Axes, Tier::Labels, text, box, {type > kTickType ? theme.ink() : theme.faint()}, type);
  mark.wording = wording;
  if (!name.isEmpty()) mark.tag = {.name = name, .anchor = box.center()};
  sketch.add(std::move(mark));
}

QString nameOfAxis(int axis) {
  return "axis " + QString::number(axis + 1);
}

/// The three far walls of the room, each axis's grid on them, and its ticks along an edge of the outline.
class RoomAxes {
 public:
  RoomAxes(const Frame& frame, Sketch& sketch)
      : frame_(frame), sketch_(sketch), room_(frame.projector.room()) {
    const Eigen::Array3d eye = frame.projector.screenAxis(2);
    far_ = (eye > 0).select(room_.min(), room_.max());
    near_ = (eye > 0).select(room_.max(), room_.min());
  }

  void draw() {
    for (int axis = 0; axis < 3; ++axis) {
      const int a = (axis + 1) % 3;
      const int b = (axis + 2) % 3;
      const QPolygonF wall({pixel(far_), pixel(forward(far_, a)), pixel(forward(forward(far_, a), b)),
                            pixel(forward(far_, b))});
      if (axis == 2)
        sketch_.pixelArea(wall, {.fill = faded(frame_.theme.grid(), 0.45), .isWash = true}, Tier::Backdrop);
      sketch_.pixelLine(QPolygonF(wall.mid(1)), {faded(frame_.theme.faint(), 0.35)}, Tier::Backdrop);
      sketch_.pixelLine(QPolygonF(wall.first(2)), {faded(frame_.theme.faint(), 0.35)}, Tier::Backdrop);
    }
    for (int axis = 0; axis < 3; ++axis) drawAxis(axis);
  }

 private:
  [[nodiscard]] QPointF pixel(const Vector3& point) const { return frame_.projector.chartToScreen(point); }
  [[nodiscard]] Vector3 forward(Vector3 point, int axis) const {
    point[axis] = near_[axis];
    return point;
  }

  /// Two axes meet at a corner of the room, where their last ticks would read as one number.
  [[nodiscard]] QPointF awayFromEnds(const QPointF& point, const QLineF& edge) const {
    const double margin = std::min(6 * frame_.theme.scale / edge.length(), 0.1);
    return edge.pointAt(std::clamp(QLineF(edge.p1(), point).length() / edge.length(), margin, 1 - margin));
  }

  void drawAxis(int axis) {
    const std::array edges = {forward(far_, (axis + 1) % 3), forward(far_, (axis + 2) % 3)};
    const auto middleOf = [&](const Vector3& edge) { return pixel((edge + forward(edge, axis)) / 2); };
    const QPointF along = pixel(forward(edges[0], axis)) - pixel(edges[0]);
    const bool isUpright = std::abs(along.y()) > 3 * std::abs(along.x());
    const QPointF apart = middleOf(edges[0]) - middleOf(edges[1]);
    const Vector3& edge = edges[(isUpright ? -apart.x() : apart.y()) > 0 ? 0 : 1];
    QPointF outward(-along.y(), along.x());
    if (QPointF::dotProduct(outward, middleOf(edge) - pixel(room_.center())) < 0) outward = -outward;

    const double length = std::hypot(along.x(), along.y());
    if (length < 30) return;  // Seen end-on.
    const Ticks ticks = ticksOf(frame_, axis, length);
    const auto at = [&](Vector3 point, double value) {
      point[axis] = std::clamp(value, room_.min()[axis], room_.max()[axis]);
      return pixel(point);
    };
    Label title{.text = ticks.title,
                .colour = frame_.theme.ink(),
                .rank = -1,
                .gap = isUpright ? 12.0 : 30.0,
                .hasLeader = false,
                .tag = {nameOfAxis(axis)}};
    title.anchors.push_back(isUpright ? LabelAnchor{at(edge, kInfinity), {-0.2, -1}}
                                      : LabelAnchor{middleOf(edge), outward});
    // A long title may not fit beside its axis, and then stands beyond its end.
    const QPointF end =
        at(edge, isUpright == (along.y() * (near_[axis] - far_[axis]) < 0) ? kInfinity : -kInfinity);
    title.anchors.push_back(isUpright ? LabelAnchor{end, {1, -1}}
                                      : LabelAnchor{(middleOf(edge) + end) / 2, {0, 1}});
    if (!title.text.isEmpty()) sketch_.add(std::move(title));

    const QLineF line(at(edge, -kInfinity), at(edge, kInfinity));
    for (std::size_t k = 0; k < ticks.values.size(); ++k) {
      const double value = ticks.values[k];
      sketch_.pixelLine(QPolygonF({at(edges[0], value), at(far_, value), at(edges[1], value)}),
                        {.line = faded(frame_.theme.faint(), 0.16), .part = kGridPart}, Tier::Backdrop);
      // Beside a slanted edge, the whole box must clear the line, or the tick would have to give way to it.
      const QSizeF half = textSize(ticks.texts[k], frame_.theme, kTickType) / 2;
      const QPointF away = outward / length;
      const double clearance =
          8 * frame_.theme.scale + std::abs(away.x()) * half.width() + std::abs(away.y()) * half.height();
      addText(sketch_, ticks.texts[k], awayFromEnds(at(edge, value), line) + clearance * away, {}, 0,
              kTickType);
    }
  }

  const Frame& frame_;
  Sketch& sketch_;
  const Extent& room_;
  Vector3 far_;
  Vector3 near_;
};

void drawAxes(const Frame& frame, Sketch& sketch) {
  if (frame.projector.isSpatial()) return RoomAxes(frame, sketch).draw();
  const QRectF& area = frame.projector.area();
  drawFlatAxes(frame.projector, {ticksOf(frame, 0, area.width()), ticksOf(frame, 1, area.height())}, sketch);
}

}  // namespace

void drawFlatAxes(const Projector& projector, const std::array<Ticks, 2>& both, Sketch& sketch) {
  constexpr double kTickGap = 4.5;  // A dot or a thick line on the frame reaches this far out.
  const QRectF& area = projector.area();
  const Extent& room = projector.room();
  for (const int axis : {0, 1}) {
    const Ticks& ticks = both[axis];
    if (axis == 0) {
      addText(sketch, ticks.title, {area.center().x(), area.bottom()}, {0, 1}, kTickGap + 15, 13,
              nameOfAxis(axis));
    } else {
      addText(sketch, ticks.title, area.topLeft() - QPointF(30 * sketch.theme().scale, 4), {1, -1}, 2, 13,
              nameOfAxis(axis));
    }
    for (std::size_t k = 0; k < ticks.values.size(); ++k) {
      if (ticks.values[k] < room.min()[axis] || ticks.values[k] > room.max()[axis]) continue;
      const QPointF at =
          projector.chartToScreen(Vector3::Constant(ticks.values[k]).cwiseProduct(Vector3(1, 1, 0)));
      const QPointF foot = axis == 0 ? QPointF(at.x(), area.bottom()) : QPointF(area.left(), at.y());
      const QPointF head = axis == 0 ? QPointF(at.x(), area.top()) : QPointF(area.right(), at.y());
      sketch.pixelLine(QPolygonF({foot, head}),
                       {.line = sketch.theme().grid(), .isRuled = true, .part = kGridPart}, Tier::Backdrop);
      addText(sketch, ticks.texts[k], foot, axis == 0 ? QPointF(0, 1) : QPointF(-1, 0), kTickGap, kTickType);
    }
  }
  sketch.pixelLine(area, {.line = faded(sketch.theme().faint(), 0.55), .isRuled = true}, Tier::Backdrop);
}

LayerInfo axesLayer() {
  return {.key = "axes",
          .title = "Axes",
          .explanation = "The grid, ticks and names of the axes",
          .height = 0,
          .draw = drawAxes,
          .swatch =
              [](Swatch& s) {
                s.line({s.box.topLeft(), s.box.bottomLeft(), s.box.bottomRight()}, {s.theme.faint()});
              },
          .isUsual = always,
          .isInLegend = never};
}

}  // namespace dikin
