#include <numbers>

#include "core/prepare/point_checks.h"
#include "core/study/rays.h"
#include "ui/layers/figures.h"

namespace dikin {
namespace {

std::vector<Vector3> directionsRound(const Ellipse& ellipse, int count) {
  std::vector<Vector3> directions;
  directions.reserve(count);
  for (int k = 0; k < count; ++k)
    directions.emplace_back(ellipse.at(2 * std::numbers::pi * k / count) - ellipse.middle);
  return directions;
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
  const bool hasOtherMetric = spaceFor(frame.study.prepared, frame.scene.view.within) == GeodesicSpace::Box &&
                              !frame.study.setup().metric().isSeparable();
  if (hasOtherMetric)
    sketch.label(frame.study.embedding.toView(hub->position.x), "fan in the metric of the bounds alone",
                 frame.theme.geodesic(), 4, {1, 1});

  for (const Curve& ray : geodesicRays(frame.study, hub->position, directions, 3 * frame.scene.view.radius,
                                       frame.scene.view.within)) {
    sketch.line(ray, {faded(frame.theme.geodesic(), 0.85), 1.2});
    if (!ray.empty())
      sketch.symbols({ray.back()}, Symbol::Dot, 2, {.fill = frame.theme.geodesic()}, Tier::Curves);
  }
}

void drawBallLayer(const Frame& frame, Sketch& sketch) {
  const std::optional<Reading> hub = hubOf(frame);
  if (!hub) return;
  const double radius = frame.scene.view.radius;
  const QColor colour = frame.theme.geodesic();
  const Curve outline = drawBall(frame, sketch, frame.study, *hub, radius,
                                 {.line = colour, .width = 2, .fill = faded(colour, 0.12)});
  if (!outline.empty()) sketch.label(outline[0], "ball of radius " + numberText(radius), colour, 3);
  if (radius != 1) {
    drawSolidEllipsoid(frame, sketch, frame.study.embedding.toView(hub->position.x), radius * hub->ellipsoid,
                       {frame.theme.ellipsoid(), 1.4, Qt::DashLine});
  }
}

QString whyNoRays(const Study& study) {
  return whyNoMetric(study).isEmpty() ? whyNoReadings(study) : whyNoMetric(study);
}

}  // namespace

std::optional<Reading> hubOf(const Frame& frame) {
  if (!frame.study.prepared.hasRegion()) return std::nullopt;
  if (const auto& probe = frame.scene.overlay.probe) {
    if (auto reading = readingAt(frame.study, *probe, kInfinity)) return reading;
  }
  if (!frame.moment || frame.moment->ellipsoid.isZero(0)) return std::nullopt;
  if (!isInside(*frame.study.setup().form, frame.moment->position.slacks)) return std::nullopt;
  return Reading{frame.moment->position, frame.moment->ellipsoid};
}

Curve drawBall(const Frame& frame, Sketch& sketch, const Study& study, const Reading& centre, double radius,
               const Ink& ink) {
  const auto endsRound = [&](const Ellipse& ring, int count) {
    Curve ends;
    for (const Curve& ray : geodesicRays(study, centre.position, directionsRound(ring, count), radius,
                                         GeodesicSpace::Feasible)) {
      if (!ray.empty()) ends.push_back(ray.back());
    }
    return ends;
  };

  const Vector3 middle = study.embedding.toView(centre.position.x);
  const Matrix3& axes = centre.ellipsoid;
  Curve outline = endsRound(outlineOf(middle, axes, frame.projector.towardsEye(middle), 0), 56);
  sketch.polygon(outline, ink);
  for (int a = 0; a < 3 && !axes.col(2).isZero(0) && ink.fill.alpha() > 0; ++a)
    sketch.polygon(endsRound({middle, axes.col(a), axes.col((a + 1) % 3)}, 28), {faded(ink.line, 0.5)});
  return outline;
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
          .draw = drawBallLayer,
          .swatch = [](Swatch& s) { s.disc(s.theme.geodesic(), 6, 1.8); },
          .whyNot = whyNoRays};
}

}  // namespace dikin
