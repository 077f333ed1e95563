#include "ui/layers/figures.h"

namespace dikin {
namespace {

/// The wedge is round in the metric, so it shows the angle as the metric measures it.
void drawAngle(const Frame& frame, Sketch& sketch, const Triangle& triangle, std::size_t corner) {
  constexpr int kPieces = 14;
  const Embedding& embedding = frame.study.embedding;
  const double radius =
      std::min({0.35, triangle.sides[corner].length / 4, triangle.sides[(corner + 2) % 3].length / 4});
  const Vector3 apex = embedding.toView(triangle.sides[corner].at(0));
  Curve wedge{apex};
  for (int k = 0; k <= kPieces; ++k)
    wedge.emplace_back(
        apex + radius * embedding.moveInView(triangle.directionAt(corner, static_cast<double>(k) / kPieces)));

  const QColor colour = frame.theme.geodesic();
  sketch.polygon(wedge, {.fill = faded(colour, 0.35)});
  const QPointF outward = frame.projector.toScreen(apex) - frame.projector.toScreen(wedge[1 + kPieces / 2]);
  sketch.label(
      apex, QString("ABC").at(static_cast<qsizetype>(corner)) + (": " + degreesText(triangle.angles[corner])),
      frame.theme.ink(), 2, outward);
}

/// The vector at the waypoints that the playhead has passed. The first stays strong, for the last to be held
/// against.
void drawCarried(const Frame& frame, Sketch& sketch, const Triangle& triangle) {
  const Embedding& embedding = frame.study.embedding;
  for (std::size_t k = 0; k + 1 < triangle.carried.size(); ++k) {
    const double way = static_cast<double>(k) / Triangle::kWaypointsPerSide;
    if (way >= frame.scene.along) break;
    const Vector3 foot = embedding.toView(triangle.pointAt(way).position.x);
    const Vector3 tip = foot + embedding.moveInView(triangle.carried[k]);
    sketch.arrow(foot, tip, k == 0 ? Ink{frame.theme.newton(), 2} : Ink{faded(frame.theme.faint(), 0.55), 1});
    if (k == 0)
      sketch.label(tip, "w at the start", frame.theme.newton(), 4,
                   frame.projector.toScreen(tip) - frame.projector.toScreen(foot));
  }
}

}  // namespace

void drawTriangle(const Frame& frame, Sketch& sketch, const Triangle& triangle, bool isPlayed) {
  const QColor colour = frame.theme.geodesic();
  for (std::size_t k = 0; k < 3; ++k) {
    drawAngle(frame, sketch, triangle, k);
    drawCurve(frame, sketch, triangle.sides[k], {colour, 2.2});
    drawKnob(frame, sketch, triangle.sides[k].pointAt(0), colour);
  }
  labelCurve(frame, sketch, triangle.sides[1], "sum of the angles " + degreesText(triangle.angleSum()),
             frame.theme.ink(), 2);
  if (!isPlayed) return;
  drawCarried(frame, sketch, triangle);
  drawTraveller(frame, sketch, "w");
}

}  // namespace dikin
