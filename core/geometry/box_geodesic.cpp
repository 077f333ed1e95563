#include "core/geometry/box_geodesic.h"

#include <cmath>

#include "core/barrier/interval_barrier.h"

namespace dikin {

Geodesic boxGeodesic(const Prepared& prepared, const GeodesicRequest& request) {
  struct Track {
    Coordinate interval;
    IntervalBarrier barrier;
    double start;
    double speed;
  };
  const UnitForm& form = *prepared.setup.form;
  std::vector<Track> tracks;
  Geodesic geodesic{.velocity = Vector::Zero(form.variableCount())};
  for (const Coordinate& interval : form.coordinates) {
    const Index j = interval.form;
    if (j >= form.variableCount()) break;
    const IntervalBarrier& barrier = prepared.setup.barrier->intervals[tracks.size()];
    if (!barrier.countsLower() && !barrier.countsUpper()) {
      throw InputError("the " + prepared.problem->options.barrier + " barrier has no term for " +
                           prepared.problem->variables[j].name +
                           ", which has no bounds, so the box has no metric; take the geodesic within the "
                           "feasible set",
                       request.place);
    }
    const auto arcAt = [&](double x) { return barrier.arcLength(x - interval.lower, interval.upper - x); };
    const double from = request.from[j];
    const double scale = std::sqrt(barrier.curvature(from - interval.lower, interval.upper - from));
    const double speed =
        request.byVelocity ? scale * request.target[j] : arcAt(request.target[j]) - arcAt(from);
    tracks.push_back({interval, barrier, arcAt(from), speed});
    geodesic.velocity[j] = speed / scale;
    geodesic.length = std::hypot(geodesic.length, speed);
  }
  const auto slacksAt = [](const Track& track, double t) {
    return track.barrier.slacksAt(track.start + t * track.speed, track.interval.upper - track.interval.lower);
  };
  geodesic.at = [tracks, request, slacksAt](double t) {
    Vector x = t == 1 && !request.byVelocity ? request.target : request.from;
    if (t == 0 || (t == 1 && !request.byVelocity)) return x;
    for (const Track& track : tracks) {
      const auto [below, above] = slacksAt(track, t);
      const bool isNearerLower =
          track.barrier.countsLower() && (below < above || !track.barrier.countsUpper());
      x[track.interval.form] = isNearerLower ? track.interval.lower + below : track.interval.upper - above;
    }
    return x;
  };
  if (!geodesic.at(1).allFinite() || !std::isfinite(geodesic.length)) {
    throw InputError("the velocity is too large: the geodesic overflows", request.place);
  }

  Slacks from(std::ssize(tracks), 2);
  Slacks to = from;
  for (Index i = 0; i < from.rows(); ++i) {
    std::tie(from(i, 0), from(i, 1)) = slacksAt(tracks[i], 0);
    std::tie(to(i, 0), to(i, 1)) = slacksAt(tracks[i], 1);
  }
  geodesic.straightLength = segmentLength(prepared, from, to, from.rows());
  return geodesic;
}

}  // namespace dikin
