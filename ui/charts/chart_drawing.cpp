#include "ui/charts/chart_drawing.h"

#include "ui/scene/labels.h"
#include "ui/scene/polylines.h"
#include "ui/scene/ticks.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

/// An axis, in exponents if it is logarithmic.
struct ChartScale {
  bool isLog = false;
  double low = kInfinity;
  double high = -kInfinity;

  [[nodiscard]] double of(double value) const { return isLog ? std::log10(value) : value; }
  [[nodiscard]] double share(double scaled) const { return (scaled - low) / (high - low); }

  void include(double value) {
    if (!std::isfinite(of(value))) return;
    low = std::min(low, of(value));
    high = std::max(high, of(value));
  }

  void widen(double margin) {
    constexpr double kLeastDrawnRange = 1e-6;  // Of its value: a smaller range has no ticks that differ.
    if (low > high) low = high = 0;
    const double span = high - low;
    const double least =
        isLog ? 1.1 : (span > kLeastDrawnRange * std::abs(high) ? 0 : std::max(1.0, std::abs(high) / 100));
    const double room = std::max(margin * span, (least - span) / 2);
    low -= room;
    high += room;
  }

  [[nodiscard]] Ticks ticks(double count) const {
    Ticks ticks = isLog ? powerTicks(low, high, count, {}) : ticksFor(low, high, count, {});
    for (std::size_t k = 0; k < ticks.values.size() && !isLog; ++k)
      ticks.texts[k] = numberText(ticks.values[k], 7);
    return ticks;
  }
};

class ChartSketcher {
 public:
  ChartSketcher(const Chart& chart, const QSizeF& size, const Theme& theme)
      : chart_(chart), drawing_{size, theme}, x_{chart.isLogX}, y_{chart.isLogY} {}

  Drawing run(ChartCursor cursor) {
    const Theme& theme = drawing_.theme;
    area_ =
        QRectF(QPointF(50, heading() + 12), QPointF(drawing_.size.width() - 12, drawing_.size.height() - 22));
    for (const Series& series : chart_.series) {
      for (const QPointF& point : series.points) {
        x_.include(point.x());
        if (point.y() >= chart_.leastFittedY) y_.include(point.y());
      }
    }
    if (x_.low > x_.high) return write(chart_.emptyText, area_.center(), {}, theme.faint()), drawing_;
    x_.widen(0.025);
    y_.widen(0.1);
    axes();
    for (const Series& series : chart_.series) draw(series);
    const QPointF at = pixelOf({cursor.x, cursor.y});
    if (at.x() >= area_.left() && at.x() <= area_.right())
      line({at.x(), area_.top()}, {at.x(), area_.bottom()}, {faded(theme.ink(), 0.55)});
    return drawing_;
  }

 private:
  [[nodiscard]] double across(double scaled) const {
    return area_.left() + area_.width() * (chart_.isReversed ? 1 - x_.share(scaled) : x_.share(scaled));
  }
  [[nodiscard]] double down(double scaled) const {
    return area_.bottom() - area_.height() * y_.share(scaled);
  }
  [[nodiscard]] QPointF pixelOf(const QPointF& point) const {
    return {across(x_.of(point.x())), down(y_.of(point.y()))};
  }

  void line(const QPointF& from, const QPointF& to, const Ink& ink) {
    drawing_.marks.push_back({.points = QPolygonF({from, to}), .ink = ink});
  }

  double write(const QString& text, const QPointF& at, const QPointF& side, const QColor& colour) {
    const QRectF box = boxBeside(at, side, textSize(text, drawing_.theme, 12), 0);
    drawing_.marks.push_back(textMark(Layer::Axes, Tier::Labels, text, box, {colour}, 12));
    return box.right();
  }

  /// Returns the middle of its last line.
  double heading() {
    QPointF pen(4, 11);
    pen.rx() = write(chart_.title, pen, {1, 0}, drawing_.theme.ink()) + 8;
    for (const Series& series : chart_.series) {
      if (series.name.isEmpty()) continue;
      if (pen.x() + 22 + textSize(series.name, drawing_.theme, 12).width() > drawing_.size.width())
        pen = {2, pen.y() + 15};
      line(pen + QPointF(4, 0), pen + QPointF(20, 0), series.ink);
      pen.rx() = write(series.name, pen + QPointF(22, 0), {1, 0}, series.ink.line);
    }
    return pen.y();
  }

  void axes() {
    const Theme& theme = drawing_.theme;
    const Ticks columns = x_.ticks(chart_.hasWholeX && !x_.isLog ? std::min(4.0, x_.high - x_.low) : 4);
    for (std::size_t k = 0; k < columns.values.size(); ++k) {
      const double x = across(columns.values[k]);
      line({x, area_.top()}, {x, area_.bottom()}, {theme.grid()});
      write(columns.texts[k], {x, area_.bottom() + 11}, {}, theme.faint());
    }
    const Ticks rows = y_.ticks(3);
    for (std::size_t k = 0; k < rows.values.size(); ++k) {
      const double y = down(rows.values[k]);
      line({area_.left(), y}, {area_.right(), y}, {theme.grid()});
      write(rows.texts[k], {area_.left() - 2, y}, {-1, 0}, theme.faint());
    }
    line(area_.topLeft(), area_.bottomLeft(), {faded(theme.faint(), 0.6)});
    line(area_.bottomLeft(), area_.bottomRight(), {faded(theme.faint(), 0.6)});
    write(chart_.xLabel, area_.bottomRight() + QPointF(10, -9), {-1, 0}, theme.faint());
  }

  void draw(const Series& series) {
    QPolygonF pixels;
    for (const QPointF& point : series.points) {
      if (const QPointF pixel = pixelOf(point); std::isfinite(pixel.x() + pixel.y())) pixels << pixel;
    }
    for (QPolygonF& piece : piecesWithin(area_, pixels))
      drawing_.marks.push_back({.points = std::move(piece), .ink = series.ink});
    if (!series.hasDots || series.points.size() > kMostDots) return;
    pixels.removeIf([this](const QPointF& pixel) { return !area_.contains(pixel); });
    drawing_.marks.push_back(
        {.shape = Shape::Dot, .points = pixels, .ink = {.fill = series.ink.line}, .size = 2});
  }

  const Chart& chart_;
  Drawing drawing_;
  ChartScale x_;
  ChartScale y_;
  QRectF area_;
};

}  // namespace

Drawing chartDrawing(const Chart& chart, ChartCursor cursor, const QSizeF& size, const Theme& theme) {
  return ChartSketcher(chart, size, theme).run(cursor);
}

}  // namespace dikin
