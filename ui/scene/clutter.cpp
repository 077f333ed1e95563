#include "ui/scene/clutter.h"

#include <QLineF>
#include <algorithm>

namespace dikin {
namespace {

constexpr double kCellPixels = 3;
/// More than all the faint lines under a label can add up to.
constexpr std::uint32_t kKeptClear = 1U << 14U;

std::uint32_t weightOf(const Mark& mark) {
  if (mark.shape == Shape::Text || mark.tier == Tier::Backdrop || mark.layer == Layer::Handles) return 0;
  const int alpha = mark.ink.line.alpha();
  if (mark.ink.fill.alpha() == 255 || mark.tier == Tier::Points) return kKeptClear;
  const bool isArrowhead = mark.shape == Shape::Area && mark.points.size() == 3;
  if (mark.tier > Tier::BackFaces && (alpha > 0 || isArrowhead) && infoOf(mark.layer).isKeptClear)
    return kKeptClear;
  if (mark.ink.isEdge || (alpha > 200 && mark.ink.width > 1.25)) return kKeptClear;
  return alpha > 150 ? 2 : static_cast<std::uint32_t>(alpha > 95);
}

}  // namespace

Clutter::Clutter(const std::vector<Mark>& marks, const QRectF& area, double scale)
    : area_(area),
      cellsPerPixel_(1 / (kCellPixels * scale)),
      columns_(static_cast<int>(area.width() * cellsPerPixel_) + 1),
      rows_(static_cast<int>(area.height() * cellsPerPixel_) + 1),
      sums_(indexOf(columns_, rows_) + 1) {
  for (const Mark& mark : marks) add(mark, scale);
  for (int row = 1; row <= rows_; ++row) {
    std::uint32_t inRow = 0;
    for (int column = 1; column <= columns_; ++column) {
      inRow += sums_[indexOf(column, row)];
      sums_[indexOf(column, row)] = inRow + sums_[indexOf(column, row - 1)];
    }
  }
}

int Clutter::columnOf(double x) const {
  return static_cast<int>(std::clamp((x - area_.left()) * cellsPerPixel_, 0.0, columns_ - 1.0));
}

int Clutter::rowOf(double y) const {
  return static_cast<int>(std::clamp((y - area_.top()) * cellsPerPixel_, 0.0, rows_ - 1.0));
}

void Clutter::add(const QPointF& point, double reach, std::uint32_t weight) {
  if (!area_.adjusted(-reach, -reach, reach, reach).contains(point)) return;
  for (int row = rowOf(point.y() - reach); row <= rowOf(point.y() + reach); ++row) {
    for (int column = columnOf(point.x() - reach); column <= columnOf(point.x() + reach); ++column) {
      std::uint32_t& cell = sums_[indexOf(column + 1, row + 1)];
      cell = std::max(cell, weight);
    }
  }
}

void Clutter::add(const Mark& mark, double scale) {
  constexpr double kLongestPiece = 1e4;
  const std::uint32_t weight = weightOf(mark);
  if (weight == 0 || mark.points.isEmpty()) return;
  if (mark.shape == Shape::Dot) {
    for (const QPointF& point : mark.points) add(point, mark.size * scale, weight);
    return;
  }
  // Squares of this size about points a cell apart cover the line.
  const double reach = weight == kKeptClear ? std::max(mark.ink.width, kCellPixels) / 2 * scale : 0;
  const qsizetype count = mark.points.size();
  for (qsizetype k = mark.shape == Shape::Area ? 0 : 1; k < count; ++k) {
    const QLineF piece(mark.points[(k + count - 1) % count], mark.points[k]);
    const double length = std::min(std::max(std::abs(piece.dx()), std::abs(piece.dy())), kLongestPiece);
    const int steps = 1 + static_cast<int>(length * cellsPerPixel_);
    for (int step = 0; step <= steps; ++step)
      add(piece.pointAt(static_cast<double>(step) / steps), reach, weight);
  }
}

double Clutter::within(const QRectF& box) const {
  const int left = columnOf(box.left());
  const int right = columnOf(box.right()) + 1;
  const int top = rowOf(box.top());
  const int bottom = rowOf(box.bottom()) + 1;
  const std::uint32_t sum = sums_[indexOf(right, bottom)] - sums_[indexOf(left, bottom)] -
                            sums_[indexOf(right, top)] + sums_[indexOf(left, top)];
  return sum >= kKeptClear ? kInfinity : sum;
}

}  // namespace dikin
