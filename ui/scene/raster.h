#pragma once

#include <QImage>
#include <memory>

#include "ui/scene/drawing.h"

namespace dikin {

/// Paints shapes into an image with Anti-Grain Geometry. QPainter takes three to ten times as long over the
/// antialiased lines of a picture.
class Raster {
 public:
  /// `image` must be opaque, have 32 bits to a pixel, and outlive this. `zoom` is its pixels to one of the
  /// marks'.
  Raster(QImage& image, double zoom);
  ~Raster();

  /// Any mark but a text. `scale` is the theme's.
  void paint(const Mark& mark, double scale);

 private:
  class Pipeline;

  [[nodiscard]] bool canTrace(const Mark& mark, double width) const;

  std::unique_ptr<Pipeline> pipeline_;
  double zoom_;
  QRectF area_;  ///< The image, in the marks' units.
};

}  // namespace dikin
