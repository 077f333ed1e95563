#include <QtMath>
#include <cmath>

#include "ui/layers/frame.h"

namespace dikin {
namespace {

constexpr double kSpotPixels = 8;

Ellipse outlineFor(const Frame& frame, const Vector3& middle, const Matrix3& axes) {
  return outlineOf(middle, axes, frame.projector.towardsEye(middle),
                   frame.isCharted() ? 0 : frame.projector.nearness());
}

bool isRound(const Matrix3& axes, int rank) {
  return axes.col(rank - 1).norm() > kFlatAxis * axes.col(0).norm();
}

/// The half of each principal ring that faces the eye is drawn stronger.
void drawRings(const Frame& frame, Sketch& sketch, const Vector3& middle, Matrix3 axes,
               const QColor& colour) {
  // A ball has no axes of its own, and rounding would turn them from frame to frame.
  if (axes.col(2).norm() > 0.999 * axes.col(0).norm()) axes = axes.col(0).norm() * Matrix3::Identity();
  const Vector3 eye = (axes.transpose() * frame.projector.towardsEye(middle))
                          .cwiseQuotient(axes.colwise().squaredNorm().transpose());
  for (int a = 0; a < 3; ++a) {
    const int b = (a + 1) % 3;
    const Ellipse ring{middle, axes.col(a), axes.col(b)};
    const double nearest = std::atan2(eye[b], eye[a]);
    for (const double half : {0.0, 1.0}) {
      const Curve arc =
          sketch.sample([&](double t) { return ring.at(nearest + std::numbers::pi * (t - 0.5 + half)); }, 6);
      sketch.line(arc, {faded(colour, half == 0 ? 0.8 : 0.25)});
    }
  }
}

/// A spot on each facet that the ellipsoid is nearest to, joined to the ellipsoid's nearest point.
void drawApproaches(const Frame& frame, Sketch& sketch) {
  if (!frame.showsApproaches()) return;
  const Vector3 pixel = frame.projector.pixelSize();
  const QColor colour = frame.theme.nearness();
  for (const Approach& approach : frame.approaches) {
    const Vector3 normal = approach.facet.normal.cwiseProduct(pixel).normalized();
    const Vector3 across = kSpotPixels * frame.theme.scale * normal.unitOrthogonal();
    const bool isFront = approach.facet.normal.dot(frame.projector.towardsEye(approach.onFacet)) > 0;
    const Ink spot = isFront ? Ink{.line = colour, .fill = faded(colour, 0.55)}
                             : Ink{.line = colour, .fill = faded(colour, 0.15)};
    sketch.polygon(sketch.sample(Ellipse{approach.onFacet, across.cwiseProduct(pixel),
                                         normal.cross(across).cwiseProduct(pixel)}),
                   spot);
    sketch.line({approach.onEllipsoid, approach.onFacet},
                {colour, 1.3, isFront ? Qt::SolidLine : Qt::DotLine});
  }
}

/// The textbook's figure: the ellipsoids of the iterates so far.
void drawEarlierEllipsoids(const Frame& frame, Sketch& sketch) {
  constexpr std::size_t kMostEllipsoids = 150;
  constexpr double kLeastPixels = 2;
  if (!frame.showsRun() || !frame.moment) return;
  const double opacity =
      frame.scene.view.layersFor(frame.study).has(Layer::Trail) ? 1 : pullBackOf(frame.scene);
  const QColor colour = faded(frame.theme.ellipsoid(), opacity);

  std::vector<std::size_t> iterates;
  for (std::size_t k = 0; k < frame.moment->next; ++k) {
    if (frame.study.run.events[k].kind != EventKind::Reduce) iterates.push_back(k);
  }
  for (std::size_t k = 0; k < iterates.size(); k += 1 + iterates.size() / kMostEllipsoids) {
    const Moment earlier = momentAt(frame.study, static_cast<double>(iterates[k]));
    if (earlier.ellipsoid.col(0).cwiseQuotient(frame.projector.pixelSize()).norm() < kLeastPixels ||
        !isRound(earlier.ellipsoid, 2))
      continue;
    // Tints would pile up, so only the first few have one.
    sketch.polygon(sketch.sample(outlineFor(frame, earlier.point, earlier.ellipsoid)),
                   {.line = faded(colour, 0.65), .fill = faded(colour, k < 6 ? 0.06 : 0)}, Tier::Fields);
  }
}

void drawEllipsoid(const Frame& frame, Sketch& sketch) {
  if (!frame.moment || frame.moment->ellipsoid.isZero(0)) return;
  const Vector3& middle = frame.moment->point;
  const Matrix3& axes = frame.moment->ellipsoid;
  const QColor colour = frame.theme.ellipsoid();
  if (frame.castsShadows() && !frame.isCharted()) {
    const Ellipse fromAbove = outlineOf(middle, axes, Vector3::UnitZ(), 0);
    sketch.polygon(onFloor(frame, sketch.sample(fromAbove)), {.fill = faded(frame.theme.faint(), 0.16)},
                   Tier::Backdrop);
  }
  const QColor tint = faded(colour, isRound(axes, 3) ? 0.3 : 0.13);
  drawSolidEllipsoid(frame, sketch, middle, axes, {.line = colour, .width = 2, .fill = tint, .isWash = true});

  drawApproaches(frame, sketch);

  const std::array names = {"Dikin interval", "Dikin ellipse", "Dikin ellipsoid"};
  const int rank = 1 + static_cast<int>(isRound(axes, 2)) + static_cast<int>(isRound(axes, 3));
  Label label{.text = frame.study.embedding.isFaithful() ? names[rank - 1] : "shadow of the ellipsoid",
              .colour = colour,
              .rank = 4,
              .gap = 5,
              .keepsSide = rank > 1};
  const Ellipse outline = outlineFor(frame, middle, axes);
  const QPointF centre = frame.projector.toScreen(middle);
  const QPointF u = frame.projector.toScreen(outline.at(0)) - centre;
  const QPointF v = frame.projector.toScreen(outline.at(std::numbers::pi / 2)) - centre;
  // Each anchor is the farthest point in a direction on the screen, whatever the signs of the axes.
  for (const double degrees : {90, 60, 120, 30, 150, 0, 180, -30, -150, -60, -120, -90}) {
    const QPointF outward(std::cos(qDegreesToRadians(degrees)), std::sin(qDegreesToRadians(degrees)));
    const Vector3 point =
        outline.at(std::atan2(QPointF::dotProduct(outward, v), QPointF::dotProduct(outward, u)));
    const QPointF pixel = frame.projector.toScreen(point);
    if (sketch.shows(point) && (pixel - centre).manhattanLength() >= 12)
      label.anchors.push_back({pixel, rank == 1 ? QPointF(0, 1) : outward});
  }
  sketch.add(std::move(label));
}

void drawField(const Frame& frame, Sketch& sketch) {
  if (!frame.study.prepared.hasRegion() || frame.faces.empty()) return;
  Extent extent;
  for (const Vector3& corner : frame.regionCorners()) extent.extend(corner);
  const bool isVolume = frame.study.setup().form->freeDirections() == 3;
  const int count = isVolume ? 4 : 9;
  const auto equality = std::ranges::find(frame.inequalities, true, &HalfSpace::isEquality);
  Index solved = 2;
  if (equality != frame.inequalities.end()) equality->normal.cwiseAbs().maxCoeff(&solved);
  for (int node = 0; node < count * count * count; ++node) {
    const Eigen::Vector3i cell(node % count, node / count % count, node / (count * count));
    Vector3 point =
        extent.min() + ((cell.cast<double>().array() + 0.5) / count * extent.sizes().array()).matrix();
    if ((!isVolume && cell[solved] > 0) || (!frame.isSolid() && cell.z() > 0) ||
        (frame.isGraph() && cell.y() > 0))
      continue;
    if (frame.isGraph()) point.y() = 0;
    if (equality != frame.inequalities.end())
      point[solved] += (equality->level - equality->normal.dot(point)) / equality->normal[solved];
    const auto reading = readingAt(frame.study, point, kInfinity);
    if (!reading) continue;
    const QColor colour = frame.theme.ellipsoid();
    sketch.polygon(sketch.sample(outlineFor(frame, point, 1.9 / count * reading->ellipsoid)),
                   {.line = faded(colour, 0.7), .fill = faded(colour, 0.1)}, Tier::Fields);
  }
}

void drawProbe(const Frame& frame, Sketch& sketch) {
  const std::optional<Vector3>& probe = frame.scene.overlay.probe;
  if (!probe || !frame.study.prepared.hasRegion()) return;
  const double mu = frame.moment ? frame.moment->mu : kNotANumber;
  const auto reading = readingAt(frame.study, *probe, mu);
  if (!reading) return;
  const Theme& theme = frame.theme;
  drawSolidEllipsoid(frame, sketch, *probe, reading->ellipsoid,
                     {theme.ellipsoid(), 1.5, Qt::DashLine, faded(theme.ellipsoid(), 0.08)});
  sketch.symbols({*probe}, Symbol::Dot, 3.5, {.fill = theme.ellipsoid()});
  if (std::isnan(mu)) return;
  sketch.arrow(*probe, *probe + reading->direction, {theme.newton(), 1.5});
  sketch.label(*probe, "‖p‖ = " + numberText(reading->decrement, 3), theme.newton(), 0, {-1, -1});
}

}  // namespace

const Approach* Frame::approachTo(const HalfSpace& facet) const {
  const auto isSame = [&](const Approach& approach) {
    return approach.facet.patch == facet.patch && approach.facet.inequality == facet.inequality;
  };
  const auto found = std::ranges::find_if(approaches, isSame);
  return found == approaches.end() ? nullptr : &*found;
}

bool Frame::showsApproaches() const {
  return moment && hasVolume() &&
         moment->ellipsoid.col(0).cwiseQuotient(projector.pixelSize()).norm() >= 2 * kSpotPixels;
}

QString whyNoReadings(const Study& study) {
  if (!study.embedding.isFaithful()) return "A point of a projection stands for many points of the region.";
  return study.prepared.hasRegion() && !study.isSmall() ? "The problem is too large for this layer." : "";
}

Curve onFloor(const Frame& frame, Curve curve) {
  for (Vector3& point : curve) point.z() = frame.window.min().z();
  return curve;
}

void drawSolidEllipsoid(const Frame& frame, Sketch& sketch, const Vector3& middle, const Matrix3& axes,
                        const Ink& ink) {
  if (axes.isZero(0)) return;
  if (!isRound(axes, 2)) {
    sketch.line({middle - axes.col(0), middle + axes.col(0)}, {faded(ink.line, 0.6), 4.5 * ink.width});
    return;
  }
  const Ellipse outline = outlineFor(frame, middle, axes);
  sketch.polygon(sketch.sample(outline), ink);
  if (!isRound(axes, 3) || ink.fill.alpha() == 0) return;
  // Nested highlights shade it without gradients, which vector formats treat unevenly.
  const Vector3 light = (frame.projector.screenAxis(1) - 0.7 * frame.projector.screenAxis(0))
                            .cwiseQuotient(frame.projector.pixelSize().cwiseAbs2());
  const Vector3 brightest =
      outline.at(std::atan2(light.dot(outline.v), light.dot(outline.u))) - outline.middle;
  for (const double size : {0.82, 0.62, 0.42, 0.22}) {
    const Ellipse highlight{outline.middle + 0.55 * (1 - size) * brightest, size * outline.u,
                            size * outline.v};
    sketch.polygon(sketch.sample(highlight), {.fill = faded(Qt::white, frame.theme.isDark ? 0.05 : 0.17)});
  }
  drawRings(frame, sketch, middle, axes, ink.line);
}

LayerInfo ellipsoidLayer() {
  return {.key = "ellipsoid",
          .title = "Dikin ellipsoid",
          .explanation =
              "The points whose distance from the iterate is at most 1, in the norm of the barrier's Hessian",
          .height = 110,
          .draw = drawEllipsoid,
          .swatch = [](Swatch& s) { s.disc(s.theme.ellipsoid(), 6, 1.8); },
          .isUsual = always,
          .isInLegend = [](const Study& study) { return study.method().isInterior(); },
          .isKeptClear = true};
}

LayerInfo trailLayer() {
  return {.key = "trail",
          .title = "Earlier ellipsoids",
          .explanation = "The Dikin ellipsoids of all the iterates so far",
          .height = 105,
          .draw = drawEarlierEllipsoids,
          .swatch =
              [](Swatch& s) {
                s.disc(s.theme.ellipsoid(), 6, 0.8);
                s.disc(s.theme.ellipsoid(), 3, 0.8);
              },
          .whyNot = [](const Study& study) -> QString {
            return study.method().isInterior() ? "" : "This method's iterates have no Dikin ellipsoids.";
          }};
}

LayerInfo fieldLayer() {
  return {.key = "field",
          .title = "Ellipsoid field",
          .explanation = "Dikin ellipsoids across the region, all scaled down by the same factor",
          .height = 40,
          .draw = drawField,
          .swatch = [](Swatch& s) { s.disc(s.theme.ellipsoid(), 3.5, 1); },
          .whyNot = whyNoReadings};
}

LayerInfo probeLayer() {
  return {.height = 180, .draw = drawProbe};
}

}  // namespace dikin
