#pragma once

#include "ui/layers/frame.h"

// What the drawings of geodesics, moves, triangles and balls have in common.

namespace dikin {

/// In the chart's own coordinates, for Sketch::onChart().
Vector3 chartPointOf(const Frame& frame, const GeodesicPoint& point);

/// The geodesic for t from `first` to `last`.
void drawCurve(const Frame& frame, Sketch& sketch, const Geodesic& geodesic, const Ink& ink, double first = 0,
               double last = 1);

/// A label that sits anywhere along it.
void labelCurve(const Frame& frame, Sketch& sketch, const Geodesic& geodesic, const QString& text,
                const QColor& colour, int rank);

/// A point of a figure that can be dragged.
void drawKnob(const Frame& frame, Sketch& sketch, const GeodesicPoint& point, const QColor& colour);

/// The point at the playhead, with the vector that it carries.
void drawTraveller(const Frame& frame, Sketch& sketch, const QString& nameOfVector);

/// The Riemannian ball in the metric of `study`, about a point that has this Dikin ellipsoid. Returns its
/// outline.
Curve drawBall(const Frame& frame, Sketch& sketch, const Study& study, const Reading& centre, double radius,
               const Ink& ink);

/// Where the fan and the ball stand: at the probe if there is one, otherwise at the playhead's point.
std::optional<Reading> hubOf(const Frame& frame);

// Each is told whether the playhead plays it.
void drawMove(const Frame& frame, Sketch& sketch, const Move& move, bool isPlayed);
void drawTriangle(const Frame& frame, Sketch& sketch, const Triangle& triangle, bool isPlayed);

/// The geodesics and the ball of a pinned run that has another barrier.
void drawOtherMetric(const Frame& frame, Sketch& sketch, const Study& other, const Ink& ink);

/// Why there are no geodesics, as a sentence; empty if there are.
QString whyNoMetric(const Study& study);

}  // namespace dikin
