#include "ui/scene/labels.h"

#include <QFontMetricsF>
#include <QHash>
#include <QLineF>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace dikin {
namespace {

/// How much of the picture each small cell holds.
class Clutter {
 public:
  explicit Clutter(const QRectF& area)
      : area_(area),
        columns_(cellOf(area.width()) + 1),
        rows_(cellOf(area.height()) + 1),
        cells_(static_cast<std::size_t>(columns_) * rows_) {}

  void add(const Mark& mark) {
    if (mark.shape == Shape::Text || mark.ink.line.alpha() < 100 || mark.tier == Tier::Backdrop) return;
    const bool isPoint = mark.tier == Tier::Points;
    const float weight = mark.ink.width > 1.3 ? 2.0F : 0.5F;
    for (qsizetype k = 0; k < mark.points.size(); ++k) {
      if (mark.shape == Shape::Dot || k == 0) {
        add(mark.points[k], isPoint ? 12 : 2);
        continue;
      }
      const QLineF piece(mark.points[k - 1], mark.points[k]);
      const int steps = 1 + cellOf(std::min(piece.length(), 1e4));
      for (int step = 1; step <= steps; ++step)
        add(piece.pointAt(static_cast<double>(step) / steps), isPoint ? 4 : weight);
    }
  }

  [[nodiscard]] double within(const QRectF& box) const {
    double sum = 0;
    for (int row = cellOf(box.top() - area_.top()); row <= cellOf(box.bottom() - area_.top()); ++row) {
      for (int column = cellOf(box.left() - area_.left()); column <= cellOf(box.right() - area_.left());
           ++column) {
        sum += cells_[row * columns_ + column];
      }
    }
    return sum;
  }

 private:
  static int cellOf(double pixels) { return static_cast<int>(pixels / 5); }

  void add(const QPointF& point, float weight) {
    if (!area_.contains(point)) return;
    float& cell = cells_[cellOf(point.y() - area_.top()) * columns_ + cellOf(point.x() - area_.left())];
    cell = std::max(cell, weight);
  }

  QRectF area_;
  int columns_;
  int rows_;
  std::vector<float> cells_;
};

QPointF turned(const QPointF& direction, int eighths) {
  const double angle = eighths * std::numbers::pi / 4;
  return {std::cos(angle) * direction.x() - std::sin(angle) * direction.y(),
          std::sin(angle) * direction.x() + std::cos(angle) * direction.y()};
}

}  // namespace

QSizeF textSize(const QString& text, const Theme& theme, double pixels) {
  // Shaping a text costs more than drawing it, and most texts recur in every frame.
  thread_local QHash<std::pair<QString, double>, double> widths;
  if (widths.size() > 2000) widths.clear();
  double& width = widths[{text, pixels * theme.scale}];
  if (width == 0) width = QFontMetricsF(theme.font(pixels)).horizontalAdvance(text);
  return {width + 2 * kTextPadding * theme.scale, 1.3 * pixels * theme.scale};
}

QRectF boxBeside(const QPointF& point, const QPointF& side, const QSizeF& size, double gap) {
  const double length = std::hypot(side.x(), side.y());
  const QPointF unit = length > 0 ? side / length : QPointF();
  const QPointF shift(std::clamp(3 * unit.x(), -1.0, 1.0) * size.width() / 2,
                      std::clamp(3 * unit.y(), -1.0, 1.0) * size.height() / 2);
  QRectF box({}, size);
  box.moveCenter(point + gap * unit + shift);
  return box;
}

Mark textMark(Layer layer, Tier tier, const QString& text, const QRectF& box, const Ink& ink, double pixels) {
  return {layer, tier, Shape::Text, QPolygonF({box.topLeft(), box.bottomRight()}), ink, pixels, text};
}

void placeLabels(std::vector<Label> labels, std::vector<Mark>& marks, const QRectF& area,
                 const Theme& theme) {
  if (labels.empty()) return;
  Clutter clutter(area);
  std::vector<QRectF> taken;
  for (const Mark& mark : marks) {
    clutter.add(mark);
    if (mark.shape == Shape::Text || mark.tier >= Tier::Inset) taken.push_back(mark.points.boundingRect());
  }
  std::ranges::stable_sort(labels, {}, &Label::rank);
  for (const Label& label : labels) {
    const QSizeF size = textSize(label.text, theme);
    QRectF best;
    double least = kInfinity;
    double preference = 0;
    for (const LabelAnchor& anchor : label.anchors) {
      for (const int eighths : {0, 1, -1, 2, -2, 3, -3, 4}) {
        if (label.keepsSide && eighths != 0 && eighths != 4) continue;
        const QRectF box =
            boxBeside(anchor.point, turned(anchor.side, eighths), size, label.gap * theme.scale);
        if (!area.contains(box) ||
            std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
          continue;
        const double cost = clutter.within(box) + preference + (label.keepsSide ? 4 : 1) * std::abs(eighths);
        if (cost < least) std::tie(least, best) = std::pair(cost, box);
      }
      preference += 1.5;
    }
    if (std::isinf(least)) continue;
    taken.push_back(best.adjusted(-2, -1, 2, 1));
    marks.push_back(textMark(label.layer, Tier::Labels, label.text, best,
                             {.line = label.colour, .fill = faded(theme.paper(), 0.62)}));
  }
}

}  // namespace dikin
