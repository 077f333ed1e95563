#include "ui/scene/labels.h"

#include <QFontMetricsF>
#include <QHash>

#include <algorithm>
#include <cmath>

#include "ui/scene/lettering.h"

namespace dikin {

QSizeF textSize(const QString& text, const Theme& theme, double pixels, Wording wording) {
  const double padding = 2 * kTextPadding * theme.scale;
  const double lineHeight = 1.3 * pixels * theme.scale;
  if (isTypeset(wording, theme)) {
    const auto lettering = letteringOf(text, wording, theme, pixels);
    return {lettering->width + padding, std::max(lineHeight, lettering->height)};
  }

  // Shaping a text costs more than drawing it, and most texts recur in every frame.
  thread_local QHash<std::pair<QString, double>, double> widths;
  if (widths.size() > 2000) widths.clear();
  double& width = widths[{text, (theme.look == Look::Print ? -pixels : pixels) * theme.scale}];
  if (width == 0) width = QFontMetricsF(theme.font(pixels)).horizontalAdvance(text);
  return {width + padding, lineHeight};
}

QRectF boxBeside(const QPointF& point, const QPointF& side, const QSizeF& size, double gap) {
  const double length = std::hypot(side.x(), side.y());
  const QPointF unit = length > 0 ? side / length : QPointF();
  const QPointF shift(std::clamp(3 * unit.x(), -1.0, 1.0) * size.width() / 2,
                      std::clamp(3 * unit.y(), -1.0, 1.0) * size.height() / 2);
  QRectF box({}, size);
  box.moveCenter(point + gap * unit + shift);
  return box;
}

Mark textMark(Layer layer, Tier tier, const QString& text, const QRectF& box, const Ink& ink, double pixels) {
  return {layer, tier, Shape::Text, QPolygonF({box.topLeft(), box.bottomRight()}), ink, pixels, text};
}

}  // namespace dikin
