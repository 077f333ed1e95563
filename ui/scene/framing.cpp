#include "ui/scene/framing.h"

#include <cmath>

namespace dikin {
namespace {

/// Beyond this ratio of the region's sides, the axes get scales of their own.
constexpr double kMostUneven = 6;

/// A square window on `points` and on as much of the ellipsoid as leaves them legible.
Extent closeUp(const Study& study, const Framing& fit, Extent points, const Moment& moment) {
  const double spread = sizeOf(points, fit.units);
  if (spread == 0) return fit.window;
  points.extend(
      around(moment.point, Vector3(moment.ellipsoid.rowwise().norm()).cwiseMin(1.5 * spread * fit.units)));
  points.extend(around(moment.point, moment.enclosure.rowwise().norm()));
  Vector3 reach = (fit.isSpatial ? 0.6 : 0.78) * sizeOf(points, fit.units) * fit.units;
  if (!fit.isSpatial) reach.z() = 0;
  const Extent window = usableWindow(around(points.center(), reach), fit.units, study.embedding.dimension);
  // A solid that is only trimmed is harder to recognise than the whole of it, or a corner.
  const double mostShare = fit.isSpatial ? 0.42 : 0.62;
  return sizeOf(window, fit.units) > mostShare * sizeOf(fit.window, fit.units) ? fit.window : window;
}

/// A step shares its window with the event before it, so that the camera holds still while x moves and
/// closes in while μ falls.
Extent windowAt(const Study& study, const Framing& fit, std::size_t event) {
  const std::vector<Event>& events = study.run.events;
  const std::size_t first = events[event].isMove() ? event - 1 : event;
  if (first == 0) return fit.window;
  const Moment moment = momentAt(study, static_cast<double>(first));
  const bool endsOnPath = moment.target && study.method().holds.newton;
  Extent points(endsOnPath ? study.embedding.toView(study.path.points.back().position.x)
                           : study.pointAt(events.size() - 1));
  points.extend(moment.point).extend(study.pointAt(event));
  if (endsOnPath) points.extend(*moment.target);
  if (event + 1 < events.size()) points.extend(study.pointAt(event + 1));
  return closeUp(study, fit, points, moment);
}

/// The scale changes at a steady rate, about a fixed point.
Extent zoomBetween(const Extent& from, const Extent& to, double blend) {
  constexpr double kSameScale = 1e-6;  // The formula is 0/0 there.
  const double ratio = to.diagonal().norm() / from.diagonal().norm();
  const double share = std::abs(ratio - 1) < kSameScale ? blend : (std::pow(ratio, blend) - 1) / (ratio - 1);
  return {Vector3(to.min() + (1 - share) * (from.min() - to.min())),
          Vector3(to.max() + (1 - share) * (from.max() - to.max()))};
}

Extent followedWindow(const Scene& scene, const Framing& fit, const Moment& moment) {
  const Study& study = *scene.study;
  if (scene.freeMu)
    return closeUp(study, fit, Extent(moment.point).extend(study.embedding.toView(optimumOf(study))), moment);
  if (study.method().holds.vertex) return fit.window;
  const Extent from = windowAt(study, fit, moment.event);
  return moment.next == moment.event ? from
                                     : zoomBetween(from, windowAt(study, fit, moment.next), moment.blend);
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
  if (study.hasRun() && study.method().holds.enclosure)
    window.extend(around(study.pointAt(0), momentAt(study, 0).enclosure.rowwise().norm()));
  if (window.sizes().isZero(0)) window = around(window.center(), Vector3::Ones());
  Framing framing{.isSpatial = dimension == 3};
  const Vector3 sizes = window.sizes();
  const double longest = sizes.maxCoeff();
  const Vector3 spans = (sizes.array() > kNoExtent * longest).select(sizes, longest);
  if (study.embedding.kind != EmbeddingKind::Hull && longest > kMostUneven * spans.minCoeff())
    framing.units = spans / longest;
  window = usableWindow(window, framing.units, dimension);
  framing.window = dimension == 3 ? window : grown(window, 0.14);
  if (dimension == 3) framing.walls = window.merged(region.box);
  return framing;
}

Framing ordinaryFraming(const Scene& scene, const Viewport& view, const std::optional<Moment>& moment,
                        double aspect) {
  const Study& study = *scene.study;
  Framing framing = fitFraming(study);
  if (view.follow && moment) {
    framing.window = followedWindow(scene, framing, *moment);
  } else if (view.window && !view.follow) {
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

Framing framingOf(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                  double aspect) {
  const ViewKind* kind = kindShown(viewport, *scene.study);
  return (kind != nullptr ? kind->framing : ordinaryFraming)(scene, viewport, moment, aspect);
}

}  // namespace dikin
