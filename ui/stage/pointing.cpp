#include "ui/stage/pointing.h"

#include <QLineF>
#include <algorithm>

namespace dikin {
namespace {

double distanceTo(const Mark& mark, const QPointF& pixel) {
  double least = kInfinity;
  for (qsizetype k = 0; k < mark.points.size(); ++k) {
    const QPointF& from = mark.points[k];
    const QPointF span =
        mark.shape == Shape::Dot || k + 1 == mark.points.size() ? QPointF() : mark.points[k + 1] - from;
    const double along =
        span.isNull() ? 0 : QPointF::dotProduct(pixel - from, span) / QPointF::dotProduct(span, span);
    least = std::min(least, QLineF(from + std::clamp(along, 0.0, 1.0) * span, pixel).length());
  }
  return least;
}

}  // namespace

std::optional<Layer> layerAt(const Drawing& drawing, const QPointF& pixel) {
  constexpr double kPointingReach = 5;
  for (auto mark = drawing.marks.rbegin(); mark != drawing.marks.rend(); ++mark) {
    if (mark->tier >= Tier::Inset || mark->tier == Tier::Backdrop || mark->layer == Layer::Handles) continue;
    const bool isThere = mark->shape == Shape::Text
                             ? mark->points.boundingRect().contains(pixel)
                             : (mark->shape != Shape::Area || mark->tier == Tier::Points) &&
                                   distanceTo(*mark, pixel) <= kPointingReach * drawing.theme.scale;
    if (isThere) return mark->layer;
  }
  return std::nullopt;
}

}  // namespace dikin
