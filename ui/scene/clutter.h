#pragma once

#include <cstdint>

#include "ui/scene/drawing.h"

namespace dikin {

/// What a drawing already holds, in small cells.
class Clutter {
 public:
  Clutter(const std::vector<Mark>& marks, const QRectF& area, double scale);

  /// How much a text in this box would cover: infinite if any of it must stay clear.
  [[nodiscard]] double within(const QRectF& box) const;

 private:
  void add(const Mark& mark, double scale);
  void add(const QPointF& point, double reach, std::uint32_t weight);
  [[nodiscard]] std::size_t indexOf(int column, int row) const {
    return static_cast<std::size_t>(row) * (columns_ + 1) + column;
  }
  [[nodiscard]] int columnOf(double x) const;
  [[nodiscard]] int rowOf(double y) const;

  QRectF area_;
  double cellsPerPixel_;
  int columns_;
  int rows_;
  std::vector<std::uint32_t> sums_;  ///< Of all cells above and to the left.
};

}  // namespace dikin
