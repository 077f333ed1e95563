#include "ui/scene/following.h"

#include <cmath>

#include "core/geometry/ellipsoid.h"
#include "core/study/dikin_frame.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

/// The ellipsoid's semi-axes as they look, longest first.
Vector3 lengthsOf(const Moment& moment, const Framing& fit) {
  return principalAxes(fit.units.cwiseInverse().asDiagonal() * moment.ellipsoid).colwise().norm();
}

double thicknessOf(const Moment& moment, const Framing& fit) {
  return lengthsOf(moment, fit)[std::max(0, rankOf(moment.ellipsoid) - 1)];
}

/// The largest window in which the ellipsoid is no sliver.
double legibleSize(const Moment& moment, const Framing& fit) {
  return moment.ellipsoid.isZero(0) ? kInfinity : thicknessOf(moment, fit) / (fit.isSpatial ? 0.046 : 0.028);
}

/// A window on `points` and on as much of the ellipsoid as leaves them legible.
Extent closeUp(const Study& study, const Framing& fit, Extent points, const Moment& moment) {
  const double spread = sizeOf(points, fit.units);
  if (spread == 0) return fit.window;
  points.extend(
      around(moment.point, Vector3(moment.ellipsoid.rowwise().norm()).cwiseMin(3.2 * spread * fit.units)));
  points.extend(around(moment.point, moment.enclosure.rowwise().norm()));
  const double size = sizeOf(points, fit.units);
  Vector3 reach = 0.78 * size * fit.units;
  if (fit.isSpatial) reach = (points.sizes() / 2 + 0.06 * size * fit.units).cwiseMax(0.4 * size * fit.units);
  const Extent window = usableWindow(around(points.center(), reach), fit.units, study.embedding.dimension);
  // A solid that is only trimmed is harder to recognise than the whole of it, or a corner.
  const double whole = sizeOf(fit.window, fit.units);
  const double mostShare = legibleSize(moment, fit) < whole ? 1 : (fit.isSpatial ? 0.5 : 0.62);
  if (sizeOf(window, fit.units) <= mostShare * whole) return window;
  return moment.enclosure.isZero(0) ? fit.window : fit.window.merged(points);
}

Extent partWay(const Extent& from, const Extent& to, double share) {
  return {Vector3(to.min() + (1 - share) * (from.min() - to.min())),
          Vector3(to.max() + (1 - share) * (from.max() - to.max()))};
}

/// The scale changes at a steady rate, about a fixed point.
Extent zoomBetween(const Extent& from, const Extent& to, double blend) {
  constexpr double kSameScale = 1e-6;  // The formula is 0/0 there.
  const double ratio = to.diagonal().norm() / from.diagonal().norm();
  const double share = std::abs(ratio - 1) < kSameScale ? blend : (std::pow(ratio, blend) - 1) / (ratio - 1);
  return partWay(from, to, share);
}

/// The whole picture, and for a method that may stray from it, the step that is taken next.
Extent withStep(const Study& study, const Framing& fit, const Moment& moment) {
  if (!study.method().startsAnywhere()) return fit.window;
  Extent step(moment.point);
  step.extend(study.pointAt(std::min(moment.event + 1, study.run.events.size() - 1)));
  if (fit.window.contains(step)) return fit.window;
  return usableWindow(grown(fit.window.merged(step), 0.08), fit.units, study.embedding.dimension);
}

/// On an event, where it is heading, and the next iterate.
Extent closeUpOnEvent(const Study& study, const Framing& fit, const Moment& moment) {
  const std::size_t last = study.run.events.size() - 1;
  if (moment.event == 0 || !study.run.hasResult()) return withStep(study, fit, moment);
  const bool endsOnPath = moment.target && study.method().minimisesPhi();
  Extent points(endsOnPath ? study.embedding.toView(study.path.points.back().position.x)
                           : study.pointAt(last));
  points.extend(moment.point).extend(study.pointAt(std::min(moment.event + 1, last)));
  if (endsOnPath) points.extend(*moment.target);
  // The last iterate has nowhere to head for.
  if (moment.event == last && !endsOnPath)
    points.extend(around(moment.point, moment.ellipsoid.rowwise().norm()));
  if (!study.method().startsAnywhere()) return closeUp(study, fit, points, moment);
  if (moment.event == last) points.extend(study.pointAt(last - 1));
  const Extent window = closeUp(study, fit, points, moment);
  return window.contains(points) ? window : withStep(study, fit, moment);
}

/// A step keeps the window of the event before it, so that the camera holds still while x moves and closes in
/// while μ falls; but it closes in early where the step would leave the ellipsoid tiny.
Extent windowAt(const Study& study, const Framing& fit, const Moment& moment) {
  const double leastShare = fit.isSpatial ? 0.24 : 0.13;  // Of the window, for the longest semi-axis.
  Extent own = closeUpOnEvent(study, fit, moment);
  // Where every event is a step, the one to come is the subject.
  if (!study.run.events[moment.event].isMove() || study.method().splitsDirection()) return own;
  Extent kept = closeUpOnEvent(study, fit, momentAt(study, static_cast<double>(moment.event - 1)));
  if (moment.ellipsoid.isZero(0)) return kept.merged(own);
  const double keptSize = sizeOf(kept, fit.units);
  const double wanted =
      std::max(std::min(lengthsOf(moment, fit)[0] / leastShare, 0.8 * legibleSize(moment, fit)),
               sizeOf(own, fit.units));
  if (wanted >= keptSize) return kept.merged(own);
  return zoomBetween(kept, own, std::log(keptSize / wanted) / std::log(keptSize / sizeOf(own, fit.units)))
      .merged(own);
}

/// At the end of a run, the camera pulls back to the textbook's figure.
bool isEndOfRun(const Study& study, std::size_t event) {
  return event + 1 == study.run.events.size() && study.run.hasResult();
}

Extent followedWindowAt(const Study& study, const Framing& fit, std::size_t event) {
  return isEndOfRun(study, event) ? fit.window
                                  : windowAt(study, fit, momentAt(study, static_cast<double>(event)));
}

/// Of something that is needed or not at each event.
double needBetweenEvents(const Study& study, const Moment& moment,
                         const std::function<bool(std::size_t event)>& isNeededAt) {
  const auto needAt = [&](std::size_t event) {
    return !isEndOfRun(study, event) && isNeededAt(event) ? 1.0 : 0.0;
  };
  return moment.next == moment.event ? needAt(moment.event)
                                     : std::lerp(needAt(moment.event), needAt(moment.next), moment.blend);
}

bool showsEllipsoidWell(const Study& study, const Framing& fit, std::size_t event) {
  const Moment moment = momentAt(study, static_cast<double>(event));
  if (rankOf(moment.ellipsoid) < 2) return true;
  const Extent window = windowAt(study, fit, moment);
  return sizeOf(window, fit.units) <= legibleSize(moment, fit) &&
         grown(window, kPastTheFacets).contains(around(moment.point, moment.ellipsoid.rowwise().norm()));
}

}  // namespace

Extent followedWindow(const Study& study, const Framing& fit, const Moment& moment) {
  if (study.method().walksVertices()) return fit.window;
  const Extent from = followedWindowAt(study, fit, moment.event);
  if (moment.next == moment.event) return from;
  const Extent to = followedWindowAt(study, fit, moment.next);
  // A window that closes in while x moves must keep pace with it, or x would leave.
  const bool keepsPace = study.method().splitsDirection() && !isEndOfRun(study, moment.next);
  return keepsPace ? partWay(from, to, moment.blend) : zoomBetween(from, to, moment.blend);
}

Extent windowOnWholeRun(const Study& study, const Framing& fit, const Moment& moment) {
  if (!study.method().startsAnywhere()) return fit.window;
  const auto at = [&](std::size_t event) {
    return withStep(study, fit, momentAt(study, static_cast<double>(event)));
  };
  return partWay(at(moment.event), at(moment.next), moment.blend);
}

bool isLegibleIn(const Extent& window, const Framing& fit, const Moment& moment) {
  return rankOf(moment.ellipsoid) < 2 || sizeOf(window, fit.units) <= legibleSize(moment, fit);
}

double needOfCloseUp(const Study& study, const Framing& fit, const Moment& moment) {
  constexpr double kSmallShare = 0.3;  // For a method without an ellipsoid, whose step then decides.
  if (study.method().walksVertices() || !study.run.hasResult()) return 0;
  return needBetweenEvents(study, moment, [&](std::size_t event) {
    const Moment there = momentAt(study, static_cast<double>(event));
    if (!there.ellipsoid.isZero(0)) return !isLegibleIn(fit.window, fit, there);
    return sizeOf(windowAt(study, fit, there), fit.units) < kSmallShare * sizeOf(fit.window, fit.units);
  });
}

bool closeUpServesRun(const Study& study, const Framing& fit) {
  constexpr std::size_t kSamples = 6;
  const std::size_t last = study.run.events.size() - 1;
  for (std::size_t k = 1; k < kSamples; ++k) {
    if (!showsEllipsoidWell(study, fit, last * k / kSamples)) return false;
  }
  return true;
}

Extent fillingPanel(Extent window, const Framing& framing, double aspect) {
  constexpr double kSeenFromAbove = 0.45;  // Of its width, the floor adds about this much to a room's height.
  constexpr double kTallest = 1.15;        // Of its width.
  const double width = window.sizes().cwiseQuotient(framing.units).head<2>().norm();
  const double wanted = std::min(1 / aspect - kSeenFromAbove, kTallest) * width * framing.units.z();
  const double added = std::max(0.0, wanted - window.sizes().z());

  // It grows away from a wall that it has reached, since nothing is drawn beyond that.
  const double roomAbove =
      framing.walls ? std::max(0.0, framing.walls->max().z() - window.max().z()) : kInfinity;
  const double roomBelow =
      framing.walls ? std::max(0.0, window.min().z() - framing.walls->min().z()) : kInfinity;
  const double above = std::min(roomAbove, std::max(added / 2, added - roomBelow));
  window.max().z() += above;
  window.min().z() -= std::min(roomBelow, added - above);
  return window;
}

Extent closeUpOnPath(const Study& study, const Framing& fit, const Moment& moment) {
  return closeUp(study, fit,
                 around(moment.point, thicknessOf(moment, fit) * fit.units)
                     .extend(study.embedding.toView(optimumOf(study))),
                 moment);
}

bool showsPathsEllipsoidWell(const Study& study, const Framing& fit, const Moment& moment) {
  const double shown = std::min(sizeOf(fit.window, fit.units),
                                sizeOf(closeUpOnPath(study, fit, moment), fit.units) / kMagnifierShare);
  return rankOf(moment.ellipsoid) < 2 || shown <= legibleSize(moment, fit);
}

Extent windowWith(const Study& study, const Framing& fit, const Moment& moment) {
  const Extent wanted = around(moment.point, 0.1 * fit.window.sizes());
  if (!study.setup().form->isOpen || fit.window.contains(wanted)) return fit.window;
  const Extent merged = fit.window.merged(wanted);
  const double growth = sizeOf(merged, fit.units) / sizeOf(fit.window, fit.units);
  return usableWindow(grown(merged, 0.15 * (1 - 1 / growth)), fit.units, study.embedding.dimension);
}

Extent closeUpOnEllipsoid(const Study& study, const Framing& fit, const Moment& moment,
                          const std::vector<Moment>& ends) {
  Extent whole = windowWith(study, fit, moment);
  double legible = 0.15 * sizeOf(fit.window, fit.units);  // For the longest semi-axis.
  for (const Moment& end : ends) legible = std::min(legible, lengthsOf(end, fit)[0]);
  const double scale = lengthsOf(moment, fit)[0] / legible;
  if (!(scale > 0 && scale < 1) || !fit.window.contains(moment.point)) return whole;

  // The point keeps its place on the screen at first, and then drifts to the middle.
  const Vector3 offset = std::pow(scale, 1.2) * (whole.center() - moment.point);
  return usableWindow(around(moment.point + offset, scale * whole.sizes() / 2), fit.units,
                      study.embedding.dimension);
}

Extent closerOnEllipsoid(const Framing& fit, const Moment& moment, double radius) {
  constexpr double kRoom = 1.7;  // The ball reaches farther than the ellipsoid does.
  const Vector3 reach = kRoom * radius * moment.ellipsoid.rowwise().norm();
  const double scale = std::max(0.55, (2 * reach).cwiseQuotient(fit.window.sizes()).head<2>().maxCoeff());
  if (fit.isSpatial || reach.isZero(0) || scale >= 1) return fit.window;

  const Vector3 half = scale * fit.window.sizes() / 2;
  return around(moment.point.cwiseMax(fit.window.min() + half).cwiseMin(fit.window.max() - half), half);
}

double needOfFrame(const Study& study, const Moment& moment) {
  constexpr std::size_t kEventsItStays = 3;  // So that it does not come and go with every step.
  const Framing fit = fitFraming(study);
  const auto isNeededAt = [&](std::size_t event) {
    for (std::size_t back = 0; back <= std::min(event, kEventsItStays); ++back) {
      if (!showsEllipsoidWell(study, fit, event - back)) return true;
    }
    return false;
  };
  return needBetweenEvents(study, moment, isNeededAt);
}

}  // namespace dikin
