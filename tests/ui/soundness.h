#pragma once

#include <QRegularExpression>

#include "ui/scene/drawing.h"

namespace dikin {

inline bool showsNaN(const QString& text) {
  static const QRegularExpression kNaN(R"(\bnan\b)", QRegularExpression::CaseInsensitiveOption);
  return text.contains(kNaN);
}

/// What no picture may have, whatever it shows. Empty if it has none of it.
inline QString flawOf(const Drawing& drawing) {
  const auto isFinite = [](const QPointF& point) { return std::isfinite(point.x() + point.y()); };
  for (const Mark& mark : drawing.marks) {
    const QString layer = QString("the layer '%1'").arg(infoOf(mark.layer).title);
    if (!std::ranges::all_of(mark.points, isFinite) || !std::isfinite(mark.size))
      return layer + " has a mark that is not finite";
    if (showsNaN(mark.text)) return layer + " says " + mark.text;
  }
  return {};
}

}  // namespace dikin
