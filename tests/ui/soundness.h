#pragma once

#include <QRegularExpression>

#include "ui/scene/drawing.h"

namespace dikin {

/// Whether it shows something that is not a number, or a mark that no notation has replaced.
inline bool isGarbled(const QString& text) {
  static const QRegularExpression kGarble(R"(\bnan\b|⟨)", QRegularExpression::CaseInsensitiveOption);
  return text.contains(kGarble);
}

/// What no picture may have, whatever it shows. Empty if it has none of it.
inline QString flawOf(const Drawing& drawing) {
  const auto isFinite = [](const QPointF& point) { return std::isfinite(point.x() + point.y()); };
  for (const Mark& mark : drawing.marks) {
    const QString layer = QString("the layer '%1'").arg(infoOf(mark.layer).title);
    if (!std::ranges::all_of(mark.points, isFinite) || !std::isfinite(mark.size))
      return layer + " has a mark that is not finite";
    if (isGarbled(mark.text)) return layer + " says " + mark.text;
  }
  return {};
}

}  // namespace dikin
