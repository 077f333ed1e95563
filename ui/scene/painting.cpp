#include "ui/scene/painting.h"

#include <QGlyphRun>
#include <QPaintEngine>
#include <QTextLayout>
#include <QThreadStorage>
#include <algorithm>
#include "ui/scene/lettering.h"
#include "ui/scene/raster.h"

namespace dikin {
namespace {

/// Most labels come again in the next frame, and shaping them takes longer than painting them.
const QList<QGlyphRun>& shapedLabel(const QString& text, const QFont& font, Look look) {
  constexpr qsizetype kMostKept = 2000;
  static QThreadStorage<QHash<std::pair<QString, int>, QList<QGlyphRun>>>
      storage;  // It is emptied before the fonts go.
  auto& kept = storage.localData();
  if (kept.size() > kMostKept) kept.clear();
  QList<QGlyphRun>& runs = kept[{text, look == Look::Print ? -font.pixelSize() : font.pixelSize()}];
  if (!runs.isEmpty()) return runs;
  QTextLayout layout(text, font);
  layout.beginLayout();
  QTextLine line = layout.createLine();
  layout.endLayout();
  line.setPosition({0, -line.ascent()});  // A line has no ascent until it is laid out.
  return runs = layout.glyphRuns();
}

void paintText(QPainter& painter, const Mark& mark, const Theme& theme) {
  const QRectF box(mark.points[0], mark.points[1]);
  if (mark.ink.fill.alpha() > 0) painter.fillRect(box, mark.ink.fill);
  const QFont font = theme.font(mark.size);
  if (painter.font() != font) painter.setFont(font);
  painter.setPen(mark.ink.line);

  const QPointF baseline(box.left() + kTextPadding * theme.scale, box.center().y() + 0.36 * font.pixelSize());
  if (isTypeset(mark.wording, theme))
    return letteringOf(mark.text, mark.wording, theme, mark.size)->paint(painter, baseline, mark.ink.line);

  // In a file, a label must stay text.
  if (painter.paintEngine()->type() != QPaintEngine::Raster) return painter.drawText(baseline, mark.text);
  for (const QGlyphRun& run : shapedLabel(mark.text, font, theme.look)) painter.drawGlyphRun(baseline, run);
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
  for (const Mark& mark : marks) {
    mark.shape == Shape::Text ? paintText(painter, mark, theme) : paintShape(painter, mark, theme.scale);
  }
}

void paintImage(QImage& image, const Drawing& drawing, double zoom) {
  const QSize size(qRound(zoom * drawing.size.width()), qRound(zoom * drawing.size.height()));
  if (image.size() != size) image = QImage(size, QImage::Format_RGB32);
  image.setDevicePixelRatio(1);
  image.fill(drawing.theme.paper());

  Raster raster(image, zoom);
  QPainter writer(&image);
  writer.scale(zoom, zoom);
  for (const Mark& mark : drawing.marks) {
    if (mark.shape == Shape::Text) {
      paintText(writer, mark, drawing.theme);
    } else if (mark.shape == Shape::Area && mark.ink.isWash) {
      // Without antialiasing, QPainter fills an area several times as fast as AGG does.
      paintShape(writer, mark, drawing.theme.scale);
    } else {
      raster.paint(mark, drawing.theme.scale);
    }
  }
  writer.end();
  image.setDevicePixelRatio(zoom);
}

void paintDrawing(QPainter& painter, const Drawing& drawing) {
  if (painter.paintEngine()->type() == QPaintEngine::Raster) {
    QImage image;
    paintImage(image, drawing, painter.deviceTransform().m11());
    return painter.drawImage(QPointF(), image);
  }
  painter.fillRect(QRectF({}, drawing.size), drawing.theme.paper());
  paintMarks(painter, drawing.marks, drawing.theme);
}

}  // namespace dikin
