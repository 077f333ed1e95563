#include <QtMath>

#include "ui/layers/figures.h"

namespace dikin {
namespace {

/// The ellipsoid through x + d, and the ball through expₓ(d).
void drawSpheresOf(const Frame& frame, Sketch& sketch, const Move& move, const Moment& moment) {
  constexpr double kLargestRadius = 6;  // A larger ball fills the region, and its rays take long to follow.
  if (moment.ellipsoid.isZero(0) || move.norm == 0 || move.norm > kLargestRadius) return;
  const Theme& theme = frame.theme;
  drawSolidEllipsoid(frame, sketch, moment.point, move.norm * moment.ellipsoid,
                     {theme.newton(), 1.3, Qt::DashLine});
  if (!frame.study.embedding.isFaithful()) return;

  const Curve outline =
      drawBall(frame, sketch, frame.study, {move.from, moment.ellipsoid}, move.norm, {theme.geodesic(), 1.6});
  Label label{.text = "geodesic distance ‖d‖", .colour = theme.geodesic(), .rank = 4, .gap = 5};
  const QPointF middle = frame.projector.toScreen(moment.point);
  for (std::size_t k = 0; k < outline.size(); k += 7) {
    const QPointF pixel = frame.projector.toScreen(outline[k]);
    if (sketch.shows(outline[k])) label.anchors.push_back({pixel, pixel - middle});
  }
  sketch.add(std::move(label));
}

}  // namespace

void drawMove(const Frame& frame, Sketch& sketch, const Move& move, bool isPlayed) {
  const Theme& theme = frame.theme;
  const Embedding& embedding = frame.study.embedding;
  const Move shown =
      isPlayed ? turnedMove(frame.study.prepared, move, qDegreesToRadians(frame.scene.along)) : move;
  const Vector3 from = embedding.toView(shown.from.x);
  const Vector3 tip = embedding.toView(shown.tip());
  const QPointF outward = frame.projector.toScreen(tip) - frame.projector.toScreen(from);
  if (isPlayed && frame.moment) drawSpheresOf(frame, sketch, shown, *frame.moment);

  if (shown.curve) {
    const Vector3 end = embedding.toView(shown.curve->at(1));
    drawCurve(frame, sketch, *shown.curve, {theme.geodesic(), 2.2});
    sketch.symbols({end}, Symbol::Dot, 4, {.line = theme.paper(), .fill = theme.geodesic()});
    sketch.label(end, "expₓ(d)", theme.geodesic(), 2,
                 frame.projector.toScreen(end) - frame.projector.toScreen(tip));
  }

  const QColor verdict = shown.isInside ? theme.newton() : theme.error();
  sketch.arrow(from, tip, {theme.newton(), 2});
  sketch.labelAlong(from, tip, (tip - from).cross(frame.projector.screenAxis(2)),
                    "‖d‖ = " + numberText(shown.norm, 3), theme.newton(), 1);
  sketch.label(tip, shown.isInside ? "x + d" : "x + d is not inside", verdict, 1, outward);
  sketch.label(from, "x", theme.ink(), 2, -outward);

  // The knob stays where the text has the vector, while the playhead turns it.
  drawKnob(frame, sketch, {move.from}, theme.ink());
  if (shown.vector == move.vector) return drawKnob(frame, sketch, {{move.tip()}}, verdict);
  sketch.line({from, embedding.toView(move.tip())}, {faded(theme.faint(), 0.5), 1, Qt::DotLine});
  drawKnob(frame, sketch, {{move.tip()}}, faded(theme.faint(), 0.5));
  sketch.symbols({tip}, Symbol::Dot, 3.5, {.fill = verdict});
}

}  // namespace dikin
