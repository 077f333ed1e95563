#include "ui/scene/painting.h"

#include <QFontMetricsF>

namespace dikin {
namespace {

void paintText(QPainter& painter, const Mark& mark, const Theme& theme) {
  const QRectF box(mark.points[0], mark.points[1]);
  if (mark.ink.fill.alpha() > 0) {
    painter.setPen(Qt::NoPen);
    painter.drawRoundedRect(box, 3, 3);
  }
  const QFont font = theme.font(mark.size);
  if (painter.font() != font) painter.setFont(font);
  painter.setPen(mark.ink.line);
  painter.drawText(
      QPointF(box.left() + kTextPadding * theme.scale, box.center().y() + 0.36 * font.pixelSize()),
      mark.text);
}

}  // namespace

void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme) {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Mark& mark : marks) {
    const Ink& ink = mark.ink;
    painter.setBrush(ink.fill.alpha() > 0 && mark.shape != Shape::Line ? QBrush(ink.fill) : QBrush());
    if (mark.shape == Shape::Text) {
      paintText(painter, mark, theme);
      continue;
    }
    const Qt::PenCapStyle cap = ink.style == Qt::DotLine ? Qt::SquareCap : Qt::FlatCap;
    painter.setPen(ink.line.alpha() > 0
                       ? QPen(ink.line, ink.width * theme.scale, ink.style, cap, Qt::BevelJoin)
                       : QPen(Qt::NoPen));
    if (mark.shape == Shape::Line) {
      painter.drawPolyline(mark.points);
    } else if (mark.shape == Shape::Area) {
      painter.drawPolygon(mark.points);
    } else {
      for (const QPointF& point : mark.points)
        painter.drawEllipse(point, mark.size * theme.scale, mark.size * theme.scale);
    }
  }
}

void paintDrawing(QPainter& painter, const Drawing& drawing) {
  painter.fillRect(QRectF({}, drawing.size), drawing.theme.paper());
  paintMarks(painter, drawing.marks, drawing.theme);
}

}  // namespace dikin
