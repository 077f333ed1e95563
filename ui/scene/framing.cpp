#include "ui/scene/framing.h"

#include <QtMath>
#include <cmath>

#include "ui/scene/opening_angles.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

/// Beyond this ratio of the region's sides, the axes get scales of their own.
constexpr double kMostUneven = 6;

/// For a window that is to be shown just as it was typed.
void fitUnitsTo(const Extent& window, int dimension, Framing& framing) {
  framing.walls.reset();
  const Vector sizes = window.sizes().head(dimension);
  const Vector seen = sizes.cwiseQuotient(framing.units.head(dimension));
  if (sizes.minCoeff() > 0 && seen.maxCoeff() > kMostUneven * seen.minCoeff())
    framing.units.head(dimension) = sizes / sizes.maxCoeff();
}

}  // namespace

Extent usableWindow(const Extent& window, const Vector3& units, int dimension) {
  constexpr double kSmallestWindow = 1e-60;  // At the origin itself; its cube is still a number.
  // Of the distance from the origin: a pixel is then ten roundings.
  constexpr double kDeepestZoom = 2e-12;
  const double least =
      std::max(kDeepestZoom * window.center().cwiseAbs().cwiseQuotient(units).maxCoeff(), kSmallestWindow);
  Vector3 reach = window.sizes().cwiseMax(std::max(least, sizeOf(window, units) / kMostUneven) * units) / 2;
  Vector3 middle = window.center();
  if (dimension == 2) reach.z() = middle.z() = 0;
  return around(middle, reach);
}

Framing fitFraming(const Study& study) {
  constexpr double kNoExtent = 1e-12;  // An axis along which the region is only rounding.
  const Region& region = study.region;
  const int dimension = study.embedding.dimension;
  // A box far larger than the region would leave it a speck.
  Extent window =
      region.bounds.sizes().isZero(0)
          ? region.box
          : region.box.intersection(
                around(region.bounds.center(), Vector3::Constant(1.1 * region.bounds.sizes().maxCoeff())));
  if (dimension == 3 && std::ranges::count(region.inequalities, true, &HalfSpace::isEquality) > 0 &&
      !region.bounds.sizes().isZero(0))
    window = region.bounds;
  // A curved solid has no box to show, and stands in a room of its own size.
  if (dimension == 3 && study.prepared.isCurved() && !study.problem().hasBox() &&
      study.prepared.hasRegion() && study.setup().hasAnalyticCentre())
    window = window.intersection(grown(region.bounds, 0.04));
  if (study.hasRun() && study.method().domain == Method::Domain::Ellipsoids)
    window.extend(around(study.pointAt(0), momentAt(study, 0).enclosure.rowwise().norm()));
  // An open region has no size of its own, and its first ellipsoid may reach beyond the box.
  if (study.run.hasResult() && !study.setup().hasAnalyticCentre() && !study.setup().barrier->holdsLine)
    window.extend(around(study.pointAt(0),
                         Vector3(momentAt(study, 0).ellipsoid.rowwise().norm()).cwiseMin(window.sizes())));
  if (study.hasRun() && study.method().startsAnywhere()) window.extend(study.pointAt(0));
  if (window.sizes().isZero(0)) window = around(window.center(), Vector3::Ones());
  Framing framing{.isSpatial = dimension == 3};
  const Vector3 sizes = window.sizes();
  const double longest = sizes.maxCoeff();
  const Vector3 spans = (sizes.array() > kNoExtent * longest).select(sizes, longest);
  if (study.embedding.kind != EmbeddingKind::Hull && longest > kMostUneven * spans.minCoeff())
    framing.units = spans / longest;
  window = usableWindow(window, framing.units, dimension);
  framing.window = dimension == 3 ? window : grown(window, 0.14);
  if (dimension == 3 && study.method().domain != Method::Domain::Ellipsoids &&
      !study.method().startsAnywhere())
    framing.walls = window.merged(region.box);
  return framing;
}

Framing ordinaryFraming(const Scene& scene, const Viewport& view, const std::optional<Moment>& moment,
                        double aspect) {
  const Study& study = *scene.study;
  const Subject& subject = subjectOf(scene);
  Framing framing = subject.whole(scene);
  if (view.follow && moment) {
    framing.window = framing.isSpatial ? subject.wholeWindow(scene, framing, *moment)
                                       : subject.window(scene, framing, *moment);
    if (framing.walls) framing.walls->extend(framing.window);
  } else if (view.window && !view.follow) {
    if (view.isExact) fitUnitsTo(*view.window, study.embedding.dimension, framing);
    framing.window = usableWindow(*view.window, framing.units, study.embedding.dimension);
  }

  // φ is drawn with heights from 0 to 1, and the axis is labelled accordingly.
  Extent& window = framing.window;
  if (study.embedding.kind == EmbeddingKind::Graph) {
    window.min().y() = -0.22;
    window.max().y() = 1.02;
    framing.units = {window.sizes().x() / aspect, window.sizes().y(), 1};
  }
  return framing;
}

void face(Viewport& viewport, Vector3 normal) {
  normal = (normal.z() < 0 ? -1 : 1) * normal.normalized();
  viewport.yaw = qRadiansToDegrees(std::atan2(normal.x(), -normal.y()));
  viewport.pitch = qRadiansToDegrees(std::asin(std::min(1.0, normal.z())));
}

bool faceEquality(Viewport& viewport, const Study& study) {
  const auto equality = std::ranges::find(study.region.inequalities, true, &HalfSpace::isEquality);
  if (equality == study.region.inequalities.end() || study.embedding.dimension != 3) return false;
  face(viewport, equality->normal.cwiseProduct(fitFraming(study).units));
  return true;
}

Viewport aimed(Viewport viewport, const Study& study) {
  if (!viewport.isUnturned() || !study.prepared.hasRegion() || study.embedding.dimension != 3 ||
      faceEquality(viewport, study))
    return viewport;
  const QPointF angles = viewport.opening ? *viewport.opening : openingAngles(study);
  viewport.yaw = angles.x();
  viewport.pitch = angles.y();
  return viewport;
}

Framing framingOf(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                  double aspect) {
  const ViewKind* kind = kindShown(viewport, *scene.study);
  return (kind != nullptr ? kind->framing : ordinaryFraming)(scene, viewport, moment, aspect);
}

}  // namespace dikin
