#include "core/metric/flat_geodesic.h"

#include <cmath>

namespace dikin {
namespace {

Vector arcLengthsAt(const Barrier& barrier, const Position& position) {
  Vector lengths(barrier.form->size());
  for (Index i = 0; i < lengths.size(); ++i)
    lengths[i] = barrier.intervals[i].arcLength(position.slacks(i, 0), position.slacks(i, 1));
  return lengths;
}

/// The line u(t) = start + t·rates in the arc lengths.
struct StraightInArcLengths {
  std::shared_ptr<const Barrier> barrier;
  Position from;
  Vector start;
  Vector rates;
  std::optional<Vector> end;  ///< If it was given, x is exactly this at t = 1.

  GeodesicPoint operator()(double t) const {
    const Index count = from.x.size();
    GeodesicPoint point{from, Vector::Zero(count), Vector::Zero(count)};
    for (Index i = 0; i < start.size(); ++i) {
      const Coordinate& interval = barrier->form->coordinates[i];
      const IntervalBarrier& term = barrier->intervals[i];
      const double width = interval.upper - interval.lower;
      const double arcLength = start[i] + t * rates[i];

      const auto [below, above] = term.slacksAt(arcLength, width);
      const bool isNearerLower = term.countsLower() && (below < above || !term.countsUpper());
      point.position.slacks.row(i) << below, above;
      point.position.x[interval.form] = isNearerLower ? interval.lower + below : interval.upper - above;
      point.velocity[interval.form] = rates[i] / std::sqrt(term.curvature(below, above));
      point.logits[interval.form] =
          term.countsLower() && term.countsUpper() ? term.logitAt(arcLength, width) : kNotANumber;
    }

    if (t == 0) point.position = from;
    if (t == 1 && end) point.position.x = *end;
    return point;
  }
};

Geodesic geodesicAlong(const StraightInArcLengths& line) {
  return {.pointAt = line, .length = line.rates.stableNorm(), .velocity = line(0).velocity};
}

}  // namespace

Geodesic flatGeodesicWith(std::shared_ptr<const Barrier> barrier, const Position& from,
                          const Vector& velocity) {
  Vector rates(barrier->form->size());
  for (Index i = 0; i < rates.size(); ++i) {
    const double stretch = std::sqrt(barrier->intervals[i].curvature(from.slacks(i, 0), from.slacks(i, 1)));
    rates[i] = stretch * velocity[barrier->form->coordinates[i].form];
  }
  const Vector start = arcLengthsAt(*barrier, from);
  return geodesicAlong({std::move(barrier), from, start, rates});
}

Geodesic flatGeodesicTo(std::shared_ptr<const Barrier> barrier, const Position& from, const Position& to) {
  const Vector start = arcLengthsAt(*barrier, from);
  const Vector rates = arcLengthsAt(*barrier, to) - start;
  return geodesicAlong({std::move(barrier), from, start, rates, to.x});
}

}  // namespace dikin
