#include "ui/scene/clutter.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

constexpr double kCellPixels = 3;
constexpr std::uint8_t kKeptClear = 255;

std::uint8_t weightOf(const Mark& mark) {
  if (mark.shape == Shape::Text || mark.tier == Tier::Backdrop || mark.layer == Layer::Handles) return 0;
  const int alpha = mark.ink.line.alpha();
  if (mark.ink.fill.alpha() == 255 || mark.tier == Tier::Points) return kKeptClear;
  const bool isArrowhead = mark.shape == Shape::Area && mark.points.size() == 3;
  if (mark.tier > Tier::BackFaces && (alpha > 0 || isArrowhead) && infoOf(mark.layer).isKeptClear)
    return kKeptClear;
  if (mark.ink.isEdge || (alpha > 200 && mark.ink.width > 1.25)) return kKeptClear;
  return alpha > 150 ? 2 : static_cast<std::uint8_t>(alpha > 95);
}

}  // namespace

Clutter::Clutter(const std::vector<Mark>& marks, const QRectF& area, double scale)
    : corner_(area.topLeft()),
      cellsPerPixel_(1 / (kCellPixels * scale)),
      columns_(static_cast<int>(area.width() * cellsPerPixel_) + 1),
      rows_(static_cast<int>(area.height() * cellsPerPixel_) + 1),
      weights_(static_cast<std::size_t>(columns_) * rows_) {
  for (const Mark& mark : marks) add(mark);
}

inline void Clutter::add(const QPointF& point, double reach, std::uint8_t weight) {
  if (!(point.x() >= -reach && point.x() <= columns_ + reach && point.y() >= -reach &&
        point.y() <= rows_ + reach))
    return;
  const int left = columnOf(point.x() - reach);
  const int right = columnOf(point.x() + reach);
  for (int row = rowOf(point.y() - reach), bottom = rowOf(point.y() + reach); row <= bottom; ++row) {
    std::uint8_t* cells = &weights_[static_cast<std::size_t>(row) * columns_];
    for (int column = left; column <= right; ++column) cells[column] = std::max(cells[column], weight);
  }
}

void Clutter::add(const Mark& mark) {
  constexpr double kLongestPiece = 3e3;
  const std::uint8_t weight = weightOf(mark);
  if (weight == 0 || mark.points.isEmpty()) return;
  if (mark.shape == Shape::Dot) {
    for (const QPointF& point : mark.points) add(inCells(point), mark.size / kCellPixels, weight);
    return;
  }
  // Squares of this size about points a cell apart cover the line.
  const double reach = weight == kKeptClear ? std::max(mark.ink.width / kCellPixels, 1.0) / 2 : 0;
  const qsizetype count = mark.points.size();
  for (qsizetype k = mark.shape == Shape::Area ? 0 : 1; k < count; ++k) {
    const QPointF from = inCells(mark.points[(k > 0 ? k : count) - 1]);
    const QPointF span = inCells(mark.points[k]) - from;
    const int steps =
        1 + static_cast<int>(std::min(std::max(std::abs(span.x()), std::abs(span.y())), kLongestPiece));
    const QPointF stride = span / steps;
    for (int step = 0; step <= steps; ++step) add(from + step * stride, reach, weight);
  }
}

void Clutter::keepClear(const QPointF& pixel, double radius) {
  add(inCells(pixel), radius / kCellPixels, kKeptClear);
}

double Clutter::within(const QRectF& box) const {
  const QPointF first = inCells(box.topLeft());
  const QPointF last = inCells(box.bottomRight());
  const int left = columnOf(first.x());
  const int right = columnOf(last.x());
  int sum = 0;
  for (int row = rowOf(first.y()), bottom = rowOf(last.y()); row <= bottom; ++row) {
    const std::uint8_t* cells = &weights_[static_cast<std::size_t>(row) * columns_];
    for (int column = left; column <= right; ++column) {
      if (cells[column] == kKeptClear) return kInfinity;
      sum += cells[column];
    }
  }
  return sum;
}

}  // namespace dikin
