#pragma once

#include <algorithm>
#include <cstdint>

#include "ui/scene/drawing.h"

namespace dikin {

/// What a drawing already holds, in small cells.
class Clutter {
 public:
  Clutter(const std::vector<Mark>& marks, const QRectF& area, double scale);

  void keepClear(const QPointF& pixel, double radius);

  /// How much a text in this box would cover: infinite if any of it must stay clear.
  [[nodiscard]] double within(const QRectF& box) const;

 private:
  void add(const Mark& mark);
  /// A square about a point, both in cells.
  void add(const QPointF& point, double reach, std::uint8_t weight);
  [[nodiscard]] QPointF inCells(const QPointF& pixel) const { return (pixel - corner_) * cellsPerPixel_; }
  [[nodiscard]] int columnOf(double x) const { return static_cast<int>(std::clamp(x, 0.0, columns_ - 1.0)); }
  [[nodiscard]] int rowOf(double y) const { return static_cast<int>(std::clamp(y, 0.0, rows_ - 1.0)); }

  QPointF corner_;
  double cellsPerPixel_;
  int columns_;
  int rows_;
  std::vector<std::uint8_t> weights_;  ///< Row by row.
};

}  // namespace dikin
