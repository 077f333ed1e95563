#include "core/study/rays.h"

#include <cmath>

#include "core/barrier/interval_barrier.h"
#include "core/geometry/box_geodesic.h"
#include "core/geometry/curved_space.h"
#include "core/geometry/feasible_geodesic.h"
#include "core/prepare/point_checks.h"

namespace dikin {
namespace {

double speedOf(const Study& study, const Position& from, const Vector& velocity, GeodesicSpace within) {
  const UnitForm& form = *study.setup().form;
  if (study.prepared.isCurved() && within == GeodesicSpace::Feasible)
    return CurvedSpace(study.setup(), from.x).speed(CurvedSpace::stateOf(from), velocity);
  double squared = 0;
  for (Index i = 0; i < form.size(); ++i) {
    const Coordinate& coordinate = form.coordinates[i];
    if (within == GeodesicSpace::Box && coordinate.form >= form.variableCount()) break;
    squared += study.setup().barrier->intervals[i].curvature(from.slacks(i, 0), from.slacks(i, 1)) *
               std::pow(form.valueOf(coordinate.form, velocity), 2);
  }
  return std::sqrt(squared);
}

}  // namespace

std::vector<Curve> geodesicRays(const Study& study, const Position& from,
                                const std::vector<Vector3>& directions, double length, GeodesicSpace within) {
  constexpr int kSamples = 24;
  constexpr double kToleranceOfAPicture = 1e-4;
  const UnitForm& form = *study.setup().form;
  within = spaceFor(study.prepared, within);
  const bool isBox =
      !study.prepared.isCurved() && form.equalities.empty() && form.size() == form.variableCount();
  std::vector<Curve> curves(directions.size());
  for (std::size_t k = 0; k < curves.size(); ++k) {
    try {
      Vector velocity = slowestVelocity(study.prepared, from, study.embedding.back * directions[k]);
      velocity *= length / speedOf(study, from, velocity, within);
      if (!velocity.allFinite()) continue;
      const Geodesic ray =
          within == GeodesicSpace::Box || isBox
              ? boxGeodesic(study.prepared, {.from = from.x, .target = velocity, .byVelocity = true})
              : shootGeodesic(study.prepared, from, velocity, {}, kToleranceOfAPicture);
      for (int i = 0; i <= kSamples; ++i)
        curves[k].push_back(study.embedding.toView(ray.at(static_cast<double>(i) / kSamples)));
    } catch (const std::runtime_error&) {
      curves[k].clear();
    }
  }
  return curves;
}

PathLength measurePath(const Study& study, double fromMu, double toMu, const Monitor& monitor) {
  const int pieces = 1 + static_cast<int>(40 * std::log(fromMu / toMu));
  const std::vector<IntervalBarrier>& terms = study.setup().barrier->intervals;
  PathLength measured;
  const Position first = study.path.at(fromMu);
  Position last = first;
  for (int k = 1; k <= pieces; ++k) {
    const Position next = study.path.at(fromMu * std::pow(toMu / fromMu, static_cast<double>(k) / pieces));
    double squared = 0;
    for (Index i = 0; i < std::ssize(terms); ++i) {
      squared += std::pow(terms[i].arcLength(next.slacks(i, 0), next.slacks(i, 1)) -
                              terms[i].arcLength(last.slacks(i, 0), last.slacks(i, 1)),
                          2);
    }
    measured.length += std::sqrt(squared);
    last = next;
  }
  try {
    measured.distance = joinByGeodesic(study.prepared, first, last, monitor).length;
  } catch (const NumericalFailure&) {
    measured.distance.reset();
  }
  return measured;
}

}  // namespace dikin
