#include "core/study/rays.h"

#include <cmath>

#include "core/barrier/interval_barrier.h"

namespace dikin {

std::vector<Curve> geodesicRays(const Study& study, const Position& from,
                                const std::vector<Vector3>& directions, double length, GeodesicSpace within) {
  constexpr int kSamples = 24;
  std::vector<Curve> curves(directions.size());
  const Metric metric = metricOf(study.prepared, within);
  const Position start{from.x, from.slacks.topRows(metric.barrier().form->size())};

  for (std::size_t k = 0; k < curves.size(); ++k) {
    try {
      Vector velocity = slowestVelocity(study.prepared, from, study.embedding.back * directions[k]);
      velocity *= length / metric.speed(start, velocity);
      if (!velocity.allFinite()) continue;

      const Geodesic ray = metric.shoot(start, velocity, {}, kToleranceOfAPicture);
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
    measured.distance = study.setup().metric().join(first, last, monitor).length;
  } catch (const NumericalFailure&) {
    measured.distance.reset();
  }
  return measured;
}

}  // namespace dikin
