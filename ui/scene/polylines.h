#pragma once

#include <QLineF>
#include <QPolygonF>
#include <vector>

namespace dikin {

/// The parts of a line that lie in `area`.
std::vector<QPolygonF> piecesWithin(const QRectF& area, const QPolygonF& line);

/// Without the points that move it by less than `tolerance`, by Douglas and Peucker's method.
QPolygonF simplified(const QPolygonF& line, double tolerance);

/// Diagonal lines across a convex polygon. They keep their places on the screen while the polygon moves.
std::vector<QLineF> hatchingOf(const QPolygonF& polygon, double spacing);

}  // namespace dikin
