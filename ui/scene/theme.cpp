#include "ui/scene/theme.h"

#include <array>
#include <cmath>

namespace dikin {

QColor Theme::series(std::size_t index) const {
  const std::array colours = {geodesic(), newton(), objective(), ellipsoid(), path(), faint()};
  return colours[index % colours.size()];
}

Qt::PenStyle Theme::seriesStyle(std::size_t index) {
  constexpr std::array kStyles = {Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};
  return kStyles[index % kStyles.size()];
}

QFont Theme::font(double pixels) const {
  QFont font;
  font.setPixelSize(static_cast<int>(std::lround(pixels * scale)));
  font.setHintingPreference(QFont::PreferNoHinting);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

}  // namespace dikin
