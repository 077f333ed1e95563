#include "ui/layers/figures.h"

namespace dikin {

Vector3 chartPointOf(const Frame& frame, const GeodesicPoint& point) {
  const Embedding& embedding = frame.study.embedding;
  const bool hasLogits = frame.isCharted() && point.logits.size() > 0;
  return frame.projector.toChart(
      embedding.toView(point.position.x),
      hasLogits ? std::optional<Vector3>(embedding.moveInView(point.logits)) : std::nullopt);
}

void drawCurve(const Frame& frame, Sketch& sketch, const Geodesic& geodesic, const Ink& ink, double first,
               double last) {
  const auto at = [&](double share) {
    return chartPointOf(frame, geodesic.pointAt(std::lerp(first, last, share)));
  };
  sketch.onChart([&](Sketch& flat) {
    const Curve curve = flat.sample(at, 16);
    (ink.style == Qt::SolidLine ? drawInSpace : drawRoundEllipsoid)(frame, flat, curve, ink);
  });
}

void labelCurve(const Frame& frame, Sketch& sketch, const Geodesic& geodesic, const QString& text,
                const QColor& colour, int rank) {
  sketch.onChart([&](Sketch& flat) {
    Label label{.text = text, .colour = colour, .rank = rank};
    for (const double t : {0.5, 0.3, 0.7, 0.15, 0.0, 1.0}) {
      const Vector3 point = chartPointOf(frame, geodesic.pointAt(t));
      if (flat.shows(point)) label.anchors.push_back({flat.projector().toScreen(point), {1, 1}});
    }
    flat.add(label);
  });
}

void drawKnob(const Frame& frame, Sketch& sketch, const GeodesicPoint& point, const QColor& colour) {
  sketch.onChart([&](Sketch& flat) {
    flat.symbols({chartPointOf(frame, point)}, Symbol::Dot, 4.5,
                 {.line = colour, .width = 2, .fill = frame.theme.paper()});
  });
}

void drawTraveller(const Frame& frame, Sketch& sketch, const QString& nameOfVector) {
  if (!frame.moment) return;
  const Moment& moment = *frame.moment;
  const Theme& theme = frame.theme;
  if (moment.vector) {
    const Vector3 tip = moment.point + *moment.vector;
    sketch.arrow(moment.point, tip, {theme.ink(), 2});
    sketch.label(tip, nameOfVector, theme.ink(), 2,
                 frame.projector.toScreen(tip) - frame.projector.toScreen(moment.point));
  }
  sketch.label(moment.point, subjectOf(frame.scene).counter(frame.scene), theme.ink(), 2, {0, 1});
  sketch.onChart([&](Sketch& flat) {
    flat.symbols({frame.projector.toChart(moment.point, moment.logits)}, Symbol::Dot, 5.5,
                 {.line = theme.paper(), .fill = theme.ink()});
  });
}

QString whyNoMetric(const Study& study) {
  const QString reason = QString::fromUtf8(whyNoGeodesics(study.prepared));
  return reason.isEmpty() ? reason : reason.front().toUpper() + reason.mid(1) + ".";
}

}  // namespace dikin
