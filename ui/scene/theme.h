#pragma once

#include <QColor>
#include <QFont>

#include "ui/typeset/fading.h"

namespace dikin {

/// The ready styles of a picture.
enum class Look { Screen, Slide, Print };

/// One colour for each concept, and the size of type and lines. The colours began as Okabe and Ito's, and the
/// tests hold them apart for the three kinds of colour blindness.
struct Theme {
  bool isDark = false;
  double scale = 1;  ///< Above 1 for presenting.
  Look look = Look::Screen;

  [[nodiscard]] QColor paper() const { return pick(0xffffff, 0x1b1e23, 0xff); }
  [[nodiscard]] QColor ink() const { return pick(0x1d2329, 0xeceff2, 0x00); }
  [[nodiscard]] QColor faint() const { return pick(0x646e78, 0x9aa4af, 0x48); }
  [[nodiscard]] QColor grid() const { return pick(0xe9ecef, 0x2d3239, 0xec); }
  [[nodiscard]] QColor region() const { return pick(0x56b4e9, 0x56b4e9, 0xa8); }
  [[nodiscard]] QColor solid() const { return pick(0x2b86c8, 0x56b4e9, 0x80); }
  [[nodiscard]] QColor boundary() const { return pick(0x2e4e61, 0xa2cfec, 0x20); }
  [[nodiscard]] QColor objective() const { return pick(0xcf8c05, 0xeca300, 0x58); }
  [[nodiscard]] QColor path() const { return pick(0xc34f00, 0xfa833d, 0x00); }
  [[nodiscard]] QColor newton() const { return pick(0x0072b2, 0x56b4e9, 0x18); }
  [[nodiscard]] QColor ellipsoid() const { return pick(0x009e73, 0x30dfb0, 0x50); }
  [[nodiscard]] QColor nearness() const { return pick(0x00694c, 0x6ff0c8, 0x28); }
  [[nodiscard]] QColor geodesic() const { return pick(0xb65c90, 0xd993bc, 0x38); }
  [[nodiscard]] QColor slice() const { return pick(0x6a4fc0, 0xb0a0ff, 0x60); }
  [[nodiscard]] QColor optimum() const { return pick(0xf0e442, 0xf0e442, 0xfe); }
  [[nodiscard]] QColor error() const { return pick(0xc0392b, 0xff7b6b, 0x00); }
  /// The two ends of a scale that has zero in its middle. In print they keep their hues, and differ in
  /// lightness.
  [[nodiscard]] QColor negative() const { return pick(0x5e3c99, 0xa58cf0); }
  [[nodiscard]] QColor positive() const { return pick(0xe66101, 0xfdb863); }
  /// For a pinned run: none is the colour of a layer.
  [[nodiscard]] QColor run(std::size_t index) const;
  /// For other things that only have a number, such as variables in a chart.
  [[nodiscard]] QColor series(std::size_t index) const;
  [[nodiscard]] static Qt::PenStyle seriesStyle(std::size_t index);

  /// Sized in pixels and unhinted, so that a layout is the same on every screen and in every export.
  [[nodiscard]] QFont font(double pixels = 13) const;

  /// Beside a presented stage, panels grow less than the picture, so that they still hold something.
  [[nodiscard]] Theme forPanels() const { return {isDark, (1 + scale) / 2}; }

  bool operator==(const Theme&) const = default;

 private:
  [[nodiscard]] QColor pick(QRgb light, QRgb dark) const { return {isDark ? dark : light}; }
  [[nodiscard]] QColor pick(QRgb light, QRgb dark, int grey) const {
    return look == Look::Print ? QColor(grey, grey, grey) : pick(light, dark);
  }
};

}  // namespace dikin
