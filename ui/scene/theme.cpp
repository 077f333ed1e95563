#include "ui/scene/theme.h"

#include <array>
#include <cmath>

#include "ui/typeset/glyphs.h"

namespace dikin {

QColor Theme::series(std::size_t index) const {
  const std::array colours = {geodesic(), newton(), objective(), ellipsoid(), path(), faint()};
  return colours[index % colours.size()];
}

QColor Theme::run(std::size_t index) const {
  if (look == Look::Print) return faint();  // Their dashes tell the runs apart.
  const std::array colours = {pick(0x7a2fd0, 0xb48cff), pick(0x8a4b22, 0xc9a07c), pick(0xe0007a, 0xff5caa),
                              pick(0x7a8a00, 0xb4cc3c), pick(0x1c1cb8, 0x7c86ff), pick(0x00a4bc, 0x3ce8f0),
                              pick(0x8c1030, 0xff6060), pick(0x5f5f5f, 0xb0b0b0)};
  return colours[index % colours.size()];
}

Qt::PenStyle Theme::seriesStyle(std::size_t index) {
  constexpr std::array kStyles = {Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};
  return kStyles[index % kStyles.size()];
}

QFont Theme::font(double pixels) const {
  if (look == Look::Print) return mathFont(static_cast<int>(std::lround(pixels * scale)), false);

  QFont font;
  font.setPixelSize(static_cast<int>(std::lround(pixels * scale)));
  font.setHintingPreference(QFont::PreferNoHinting);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

}  // namespace dikin
