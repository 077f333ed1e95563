#pragma once

#include "ui/scene/sketch.h"

namespace dikin {

/// Where a layer draws the small picture that stands for it in the legend and beside its switch.
class Swatch {
 public:
  Swatch(const QRectF& area, const Theme& colours, PixelSketch& sketch)
      : box(area), theme(colours), sketch_(sketch) {}

  const QRectF box;
  const Theme& theme;

  [[nodiscard]] QPointF left() const { return {box.left(), box.center().y()}; }
  [[nodiscard]] QPointF right() const { return {box.right(), box.center().y()}; }

  void area(const Ink& ink) { sketch_.pixelArea(box, ink, kTier); }
  void arrow(const QColor& colour) { sketch_.pixelArrow(left(), right(), {colour, 2}, kTier); }
  void line(const Ink& ink) { line({left(), right()}, ink); }
  void line(const QList<QPointF>& points, const Ink& ink) { sketch_.pixelLine(points, ink, kTier); }
  void symbol(Symbol shape, double radius, const Ink& ink) {
    sketch_.pixelSymbol(box.center(), shape, radius, ink, kTier);
  }
  void disc(const QColor& colour, double radius, double width) {
    symbol(Symbol::Dot, radius, {.line = colour, .width = width, .fill = faded(colour, 0.18)});
  }
  void text(const QString& text) {
    sketch_.add(textMark(Layer::Legend, kTier, text, box, {theme.faint()}, 11));
  }

 private:
  static constexpr Tier kTier = Tier::Notices;
  PixelSketch& sketch_;
};

}  // namespace dikin
