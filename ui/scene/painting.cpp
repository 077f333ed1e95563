#include "ui/scene/painting.h"

#include "ui/scene/raster.h"

namespace dikin {
namespace {

void paintText(QPainter& painter, const Mark& mark, const Theme& theme, Raster* raster) {
  const QRectF box(mark.points[0], mark.points[1]);
  if (mark.ink.fill.alpha() > 0 && raster != nullptr) {
    raster->paint({.shape = Shape::Area, .points = box, .ink = {.fill = mark.ink.fill}}, 1);
  } else if (mark.ink.fill.alpha() > 0) {
    painter.fillRect(box, mark.ink.fill);
  }
  const QFont font = theme.font(mark.size);
  if (painter.font() != font) painter.setFont(font);
  painter.setPen(mark.ink.line);
  const QPointF baseline(box.left() + kTextPadding * theme.scale, box.center().y() + 0.36 * font.pixelSize());

  painter.drawText(baseline, mark.text);
}

void paintShape(QPainter& painter, const Mark& mark, double scale) {
  const Ink& ink = mark.ink;
  const Qt::PenCapStyle cap = ink.style == Qt::DotLine ? Qt::SquareCap : Qt::FlatCap;
  painter.setBrush(ink.fill.alpha() > 0 && mark.shape != Shape::Line ? QBrush(ink.fill) : QBrush());
  painter.setPen(ink.line.alpha() > 0 ? QPen(ink.line, ink.width * scale, ink.style, cap, Qt::BevelJoin)
                                      : QPen(Qt::NoPen));
  if (mark.shape == Shape::Line) {
    painter.drawPolyline(mark.points);
  } else if (mark.shape == Shape::Area) {
    painter.drawPolygon(mark.points);
  } else {
    for (const QPointF& point : mark.points) painter.drawEllipse(point, mark.size * scale, mark.size * scale);
  }
}

}  // namespace

void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme) {
  painter.setRenderHint(QPainter::Antialiasing);
  std::optional<Raster> raster = Raster::under(painter);
  for (const Mark& mark : marks) {
    if (mark.shape == Shape::Text) {
      paintText(painter, mark, theme, raster ? &*raster : nullptr);
    } else if (raster) {
      raster->paint(mark, theme.scale);
    } else {
      paintShape(painter, mark, theme.scale);
    }
  }
}

void paintDrawing(QPainter& painter, const Drawing& drawing) {
  painter.fillRect(QRectF({}, drawing.size), drawing.theme.paper());
  paintMarks(painter, drawing.marks, drawing.theme);
}

}  // namespace dikin
