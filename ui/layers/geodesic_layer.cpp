#include <cmath>
#include <numbers>

#include "core/study/rays.h"
#include "ui/layers/frame.h"

namespace dikin {
namespace {

/// The fan and the ball stand at the probe if there is one, otherwise at the iterate.
std::optional<Reading> hubOf(const Frame& frame) {
  if (!frame.study.prepared.hasRegion()) return std::nullopt;
  if (const auto& probe = frame.scene.overlay.probe) {
    if (auto reading = readingAt(frame.study, *probe, kInfinity)) return reading;
  }
  if (!frame.moment || frame.moment->ellipsoid.isZero(0)) return std::nullopt;
  return Reading{frame.moment->position, frame.moment->ellipsoid};
}

std::vector<Vector3> directionsRound(const Ellipse& ellipse, int count) {
  std::vector<Vector3> directions;
  directions.reserve(count);
  for (int k = 0; k < count; ++k)
    directions.emplace_back(ellipse.at(2 * std::numbers::pi * k / count) - ellipse.middle);
  return directions;
}

void drawGeodesic(const Frame& frame, Sketch& sketch, const TracedGeodesic& geodesic, bool isShot) {
  constexpr int kMarks = 10;
  const Theme& theme = frame.theme;
  const auto at = [&](double t) { return frame.study.embedding.toView(geodesic.at(t)); };
  sketch.line({at(0), at(1)}, {faded(theme.geodesic(), 0.7), 1, Qt::DashLine});
  sketch.line(sketch.sample(at, 16), {theme.geodesic(), 2.4});
  if (isShot && !frame.isCharted())
    sketch.arrow(at(0), at(0) + frame.study.embedding.axes * geodesic.velocity, {theme.geodesic(), 1.2});
  Curve marks;
  for (int k = 1; k < kMarks; ++k) marks.push_back(at(static_cast<double>(k) / kMarks));
  sketch.symbols(marks, Symbol::Dot, 2.6, {.fill = theme.geodesic()}, Tier::Curves);
  sketch.symbols({at(0), at(1)}, Symbol::Dot, 4.5,
                 {.line = theme.geodesic(), .width = 2, .fill = theme.paper()});
  sketch.symbols({at(frame.scene.markerPhase)}, Symbol::Dot, 6,
                 {.line = theme.paper(), .fill = theme.geodesic()});

  Label label{
      .text = "length " + numberText(geodesic.length) + ", straight " + numberText(geodesic.straightLength),
      .colour = theme.geodesic(),
      .rank = 3};
  for (const double t : {0.5, 0.3, 0.7, 0.0, 1.0}) {
    if (sketch.shows(at(t))) label.anchors.push_back({frame.projector.toScreen(at(t)), {1, 1}});
  }
  sketch.add(label);
  label.text = "leaves the feasible set";
  label.colour = theme.error();
  if (geodesic.leavesRegion) sketch.add(label);
}

void drawGeodesics(const Frame& frame, Sketch& sketch) {
  for (std::size_t k = 0; k < frame.study.figures.size(); ++k) {
    const Construction& asked = frame.study.problem().constructions[k];
    const auto* geodesic = std::get_if<TracedGeodesic>(&frame.study.figures[k]);
    if (geodesic != nullptr) drawGeodesic(frame, sketch, *geodesic, asked.isVector(1));
    if (!std::holds_alternative<NoFigure>(frame.study.figures[k]) ||
        asked.points[0].size() != frame.study.problem().variableCount())
      continue;
    const Vector3 from = frame.study.embedding.toView(asked.points[0]);
    sketch.symbols({from}, Symbol::Dot, 4.5, {.line = frame.theme.error(), .width = 2});
    sketch.label(from, "no " + QString::fromStdString(asked.keyword()), frame.theme.error(), 3);
  }
}

void drawFan(const Frame& frame, Sketch& sketch) {
  const std::optional<Reading> hub = hubOf(frame);
  if (!hub) return;
  std::vector<Vector3> directions =
      directionsRound({Vector3::Zero(), hub->ellipsoid.col(0), hub->ellipsoid.col(1)}, 20);
  if (!hub->ellipsoid.col(2).isZero(0)) {
    // A spiral spreads directions evenly over a sphere.
    constexpr int kRays = 30;
    directions.clear();
    for (int k = 0; k < kRays; ++k) {
      const double height = (2.0 * k + 1) / kRays - 1;
      const double ring = std::sqrt(1 - height * height);
      directions.emplace_back(hub->ellipsoid *
                              Vector3(ring * std::cos(2.39996 * k), ring * std::sin(2.39996 * k), height));
    }
  }
  for (const Curve& ray : geodesicRays(frame.study, hub->position, directions, 3 * frame.scene.view.radius,
                                       frame.scene.view.within)) {
    sketch.line(ray, {faded(frame.theme.geodesic(), 0.85), 1.2});
    if (!ray.empty())
      sketch.symbols({ray.back()}, Symbol::Dot, 2, {.fill = frame.theme.geodesic()}, Tier::Curves);
  }
}

void drawBall(const Frame& frame, Sketch& sketch) {
  const std::optional<Reading> hub = hubOf(frame);
  if (!hub) return;
  const double radius = frame.scene.view.radius;
  const Vector3 middle = frame.study.embedding.toView(hub->position.x);
  const Matrix3& axes = hub->ellipsoid;
  std::vector<Ellipse> rings{outlineOf(middle, axes, frame.projector.towardsEye(middle), 0)};
  for (int a = 0; a < 3 && !axes.col(2).isZero(0); ++a)
    rings.push_back({middle, axes.col(a), axes.col((a + 1) % 3)});
  const QColor colour = frame.theme.geodesic();
  for (std::size_t k = 0; k < rings.size(); ++k) {
    Curve ends;
    for (const Curve& ray :
         geodesicRays(frame.study, hub->position, directionsRound(rings[k], k == 0 ? 56 : 28), radius,
                      GeodesicSpace::Feasible)) {
      if (!ray.empty()) ends.push_back(ray.back());
    }
    sketch.polygon(ends, k == 0 ? Ink{.line = colour, .width = 2, .fill = faded(colour, 0.12)}
                                : Ink{faded(colour, 0.5)});
    if (k == 0 && !ends.empty()) sketch.label(ends[0], "ball of radius " + numberText(radius), colour, 3);
  }
  if (radius != 1)
    drawSolidEllipsoid(frame, sketch, middle, radius * axes, {frame.theme.ellipsoid(), 1.4, Qt::DashLine});
}

QString whyNoMetric(const Study& study) {
  const QString reason = QString::fromUtf8(whyNoGeodesics(study.prepared));
  return reason.isEmpty() ? reason : reason.front().toUpper() + reason.mid(1) + ".";
}

QString whyNoRays(const Study& study) {
  return whyNoMetric(study).isEmpty() ? whyNoReadings(study) : whyNoMetric(study);
}

}  // namespace

LayerInfo geodesicsLayer() {
  return {
      .key = "geodesics",
      .title = "Geodesics",
      .explanation = "Shortest curves in the barrier's metric, with marks at equal lengths",
      .height = 150,
      .draw = drawGeodesics,
      .swatch =
          [](Swatch& s) {
            s.line({s.theme.geodesic(), 2.2});
            s.symbol(Symbol::Dot, 3.5, {.fill = s.theme.geodesic()});
          },
      .isUsual = always,
      .whyNot = whyNoMetric,
      .isInLegend = [](const Study& study) { return figureOf<TracedGeodesic>(study.figures) != nullptr; }};
}

LayerInfo fanLayer() {
  return {.key = "fan",
          .title = "Geodesic fan",
          .explanation = "Geodesics of equal length from the iterate or the probe",
          .height = 100,
          .draw = drawFan,
          .swatch =
              [](Swatch& s) {
                s.line({s.box.topRight(), s.left(), s.right(), s.left(), s.box.bottomRight()},
                       {s.theme.geodesic()});
              },
          .whyNot = whyNoRays};
}

LayerInfo ballLayer() {
  return {.key = "ball",
          .title = "Riemannian ball",
          .explanation = "The points within a given distance, against the Dikin ellipsoid",
          .height = 90,
          .draw = drawBall,
          .swatch = [](Swatch& s) { s.disc(s.theme.geodesic(), 6, 1.8); },
          .whyNot = whyNoRays};
}

}  // namespace dikin
