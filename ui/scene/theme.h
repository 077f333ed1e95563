#pragma once

#include <QColor>
#include <QFont>

namespace dikin {

/// One colour for each concept, from the Okabe–Ito palette, and the size of type and lines.
struct Theme {
  bool isDark = false;
  double scale = 1;  ///< Above 1 for presenting.

  [[nodiscard]] QColor paper() const { return pick(0xffffff, 0x1b1e23); }
  [[nodiscard]] QColor ink() const { return pick(0x1d2329, 0xeceff2); }
  [[nodiscard]] QColor faint() const { return pick(0x646e78, 0x9aa4af); }
  [[nodiscard]] QColor grid() const { return pick(0xe9ecef, 0x2d3239); }
  [[nodiscard]] QColor region() const { return pick(0x56b4e9, 0x56b4e9); }
  [[nodiscard]] QColor solid() const { return pick(0x2b86c8, 0x56b4e9); }
  [[nodiscard]] QColor boundary() const { return pick(0x35566d, 0x9cc6e0); }
  [[nodiscard]] QColor objective() const { return pick(0xc58400, 0xe69f00); }
  [[nodiscard]] QColor path() const { return pick(0xd55e00, 0xff8533); }
  [[nodiscard]] QColor newton() const { return pick(0x0072b2, 0x56b4e9); }
  [[nodiscard]] QColor ellipsoid() const { return pick(0x009e73, 0x2fcf9f); }
  [[nodiscard]] QColor nearness() const { return pick(0x00694c, 0x6ff0c8); }
  [[nodiscard]] QColor geodesic() const { return pick(0xb65c90, 0xe29cc4); }
  [[nodiscard]] QColor slice() const { return pick(0x6a4fc0, 0xb0a0ff); }
  [[nodiscard]] QColor optimum() const { return pick(0xf0e442, 0xf0e442); }
  [[nodiscard]] QColor error() const { return pick(0xc0392b, 0xff7b6b); }

  /// The two ends of a scale that has zero in its middle.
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
};

/// The colour with its opacity multiplied.
inline QColor faded(QColor colour, double opacity) {
  colour.setAlphaF(colour.alphaF() * static_cast<float>(opacity));
  return colour;
}

}  // namespace dikin
