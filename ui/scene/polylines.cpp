#include "ui/scene/polylines.h"

#include <QLineF>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/geometry/polytope.h"

namespace dikin {
namespace {

double distanceFromSegment(const QPointF& point, const QPointF& from, const QPointF& to) {
  const QPointF span = to - from;
  const double square = QPointF::dotProduct(span, span);
  const double share =
      square > 0 ? std::clamp(QPointF::dotProduct(point - from, span) / square, 0.0, 1.0) : 0;
  return QLineF(point, from + share * span).length();
}

}  // namespace

std::vector<QPolygonF> piecesWithin(const QRectF& area, const QPolygonF& line) {
  const Extent box(Vector3(area.left(), area.top(), -1), Vector3(area.right(), area.bottom(), 1));
  std::vector<QPolygonF> pieces;
  bool goesOn = false;
  for (qsizetype k = 1; k < line.size(); ++k) {
    const QPointF from = line[k - 1];
    const QPointF span = line[k] - from;
    const bool isInside = area.contains(from) && area.contains(line[k]);
    const Chord chord =
        isInside ? Chord{0, 1} : chordOf({from.x(), from.y(), 0}, {span.x(), span.y(), 0}, box);
    const bool isSeen = !chord.isEmpty() && chord.enter <= 1 && chord.leave >= 0;
    if (isSeen && !goesOn) pieces.emplace_back() << from + std::max(0.0, chord.enter) * span;
    if (isSeen) pieces.back() << from + std::min(1.0, chord.leave) * span;
    goesOn = isSeen && chord.leave >= 1;
  }
  return pieces;
}

QPolygonF simplified(const QPolygonF& line, double tolerance) {
  if (line.size() < 3) return line;
  QPolygonF kept = line.first(1);
  std::vector<qsizetype> ends{line.size() - 1};
  for (qsizetype start = 0; !ends.empty();) {
    qsizetype farthest = 0;
    double most = tolerance;
    for (qsizetype k = start + 1; k < ends.back(); ++k) {
      const double distance = distanceFromSegment(line[k], line[start], line[ends.back()]);
      if (distance > most) std::tie(farthest, most) = std::pair(k, distance);
    }
    if (farthest > 0) {
      ends.push_back(farthest);
      continue;
    }
    start = ends.back();
    ends.pop_back();
    kept << line[start];
  }
  return kept;
}

std::vector<QLineF> hatchingOf(const QPolygonF& polygon, double spacing) {
  constexpr double kMostLines = 2000;
  const auto levelOf = [&](const QPointF& point) {
    return (point.x() + point.y()) / (std::numbers::sqrt2 * spacing);
  };
  const auto [lowest, highest] = std::ranges::minmax(polygon, {}, levelOf);
  std::vector<QLineF> lines;
  if (!(levelOf(highest) - levelOf(lowest) < kMostLines)) return lines;

  const double first = std::ceil(levelOf(lowest));
  for (int line = 0; first + line < levelOf(highest); ++line) {
    QPolygonF ends;
    for (qsizetype k = 0; k < polygon.size(); ++k) {
      const QPointF& from = polygon[k];
      const QPointF& to = polygon[(k + 1) % polygon.size()];
      const double before = levelOf(from) - (first + line);
      const double after = levelOf(to) - (first + line);
      if ((before < 0) != (after < 0)) ends << from + before / (before - after) * (to - from);
    }
    if (ends.size() == 2) lines.emplace_back(ends[0], ends[1]);
  }
  return lines;
}

}  // namespace dikin
