#include "ui/scene/painting.h"

#include <QGlyphRun>
#include <QTextLayout>
#include <QThreadStorage>
#include <algorithm>
#include "ui/scene/raster.h"

namespace dikin {
namespace {

/// Most labels come again in the next frame, and shaping them takes longer than painting them.
const QList<QGlyphRun>& shapedLabel(const QString& text, const QFont& font) {
  constexpr qsizetype kMostKept = 2000;
  static QThreadStorage<QHash<std::pair<QString, int>, QList<QGlyphRun>>>
      storage;  // It is emptied before the fonts go.
  auto& kept = storage.localData();
  if (kept.size() > kMostKept) kept.clear();
  QList<QGlyphRun>& runs = kept[{text, font.pixelSize()}];
  if (!runs.isEmpty()) return runs;
  QTextLayout layout(text, font);
  layout.beginLayout();
  QTextLine line = layout.createLine();
  layout.endLayout();
  line.setPosition({0, -line.ascent()});  // A line has no ascent until it is laid out.
  return runs = layout.glyphRuns();
}

void paintText(QPainter& painter, const Mark& mark, const Theme& theme, Raster* raster, bool isOnScreen) {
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
  if (raster == nullptr || !isOnScreen) return painter.drawText(baseline, mark.text);
  for (const QGlyphRun& run : shapedLabel(mark.text, font)) painter.drawGlyphRun(baseline, run);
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

bool reaches(const Mark& mark, const QRectF& band, double scale) {
  const double reach = (mark.size + mark.ink.width) * scale + 2;
  return std::ranges::any_of(mark.points,
                             [&](const QPointF& point) { return point.y() > band.top() - reach; }) &&
         std::ranges::any_of(mark.points,
                             [&](const QPointF& point) { return point.y() < band.bottom() + reach; });
}

void paintBand(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme,
               const std::optional<QRectF>& band) {
  painter.setRenderHint(QPainter::Antialiasing);
  std::optional<Raster> raster = Raster::under(painter);
  for (const Mark& mark : marks) {
    if (band && !reaches(mark, *band, theme.scale)) continue;
    if (mark.shape == Shape::Text) {
      paintText(painter, mark, theme, raster ? &*raster : nullptr, band.has_value());
    } else if (raster) {
      raster->paint(mark, theme.scale);
    } else {
      paintShape(painter, mark, theme.scale);
    }
  }
}

}  // namespace

void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme) {
  paintBand(painter, marks, theme, std::nullopt);
}

void paintDrawing(QPainter& painter, const Drawing& drawing) {
  painter.fillRect(QRectF({}, drawing.size), drawing.theme.paper());
  paintMarks(painter, drawing.marks, drawing.theme);
}

void paintOnTwoCores(QPainter& painter, const Drawing& drawing) {
  std::optional<Raster> raster = Raster::under(painter);
  if (!raster) return paintDrawing(painter, drawing);
  raster->inTwoBands(drawing.size.height() / 2, [&](QPainter& own, const QRectF& band) {
    own.fillRect(QRectF({}, drawing.size), drawing.theme.paper());
    paintBand(own, drawing.marks, drawing.theme, band);
  });
}

}  // namespace dikin
