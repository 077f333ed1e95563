#include "ui/scene/polylines.h"

#include <QLineF>
#include <algorithm>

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

}  // namespace dikin
