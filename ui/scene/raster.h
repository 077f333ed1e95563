#pragma once

#include <QImage>
#include <QPainter>
#include <QTransform>
#include <optional>

#include <functional>
#include "ui/scene/drawing.h"

namespace dikin {

/// The pixels under a painter, into which shapes are painted with Anti-Grain Geometry: QPainter takes
/// twice as long to antialias wide lines and areas.
class Raster {
 public:
  /// None if the painter draws vectors, turns or mirrors, or is clipped to more than one rectangle.
  static std::optional<Raster> under(const QPainter& painter);

  /// Paints through a painter of their own on the pixels above and below a height, both at once.
  void inTwoBands(double height, const std::function<void(QPainter&, const QRectF& band)>& paint);

  /// Any mark but a text. `scale` is the theme's.
  void paint(const Mark& mark, double scale);

 private:
  QImage image_;
  QTransform toImage_;  ///< It only shifts and magnifies.
};

}  // namespace dikin
