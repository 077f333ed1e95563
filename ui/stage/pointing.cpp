#include "ui/stage/pointing.h"
#include "ui/scene/styling.h"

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

bool isUnder(const Mark& mark, const QPointF& pixel, const Theme& theme) {
  constexpr double kPointingReach = 5;
  if (mark.tier >= Tier::Inset || mark.layer == Layer::Handles) return false;
  if (mark.shape == Shape::Text) return mark.points.boundingRect().contains(pixel);
  return distanceTo(mark, pixel) <= kPointingReach * theme.scale;
}

/// The uppermost mark that passes the test; null if none does.
template <typename Test>
const Mark* uppermost(const Drawing& drawing, Test isWanted) {
  const auto mark = std::find_if(drawing.marks.rbegin(), drawing.marks.rend(), isWanted);
  return mark == drawing.marks.rend() ? nullptr : &*mark;
}

}  // namespace

std::optional<Layer> layerAt(const Drawing& drawing, const QPointF& pixel) {
  const Mark* found = uppermost(drawing, [&](const Mark& mark) {
    const bool isBackground =
        mark.tier == Tier::Backdrop || (mark.shape == Shape::Area && mark.tier != Tier::Points);
    return !isBackground && isUnder(mark, pixel, drawing.theme);
  });
  return found != nullptr ? std::optional(found->layer) : std::nullopt;
}

std::optional<Mark> annotationAt(const Drawing& drawing, const QPointF& pixel) {
  const Mark* found = uppermost(
      drawing, [&](const Mark& mark) { return !mark.tag.isEmpty() && isUnder(mark, pixel, drawing.theme); });
  return found != nullptr ? std::optional(*found) : std::nullopt;
}

std::string styleNameAt(const Drawing& drawing, const QPointF& pixel) {
  const auto isOnLine = [&](const Mark& mark) {
    return mark.tier != Tier::Backdrop && !styleNameOf(mark).empty() && isUnder(mark, pixel, drawing.theme);
  };
  const auto isWithin = [&](const Mark& mark) {
    return mark.shape == Shape::Area && mark.tier < Tier::Inset &&
           mark.points.containsPoint(pixel, Qt::OddEvenFill);
  };
  const Mark* found = uppermost(drawing, isOnLine);
  if (found == nullptr) found = uppermost(drawing, isWithin);
  return found != nullptr ? std::string(styleNameOf(*found)) : "";
}

}  // namespace dikin
