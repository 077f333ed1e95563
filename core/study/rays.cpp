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
      Vector velocity = slowestVelocity(study.prepared, from, study.embedding.moveFromView(directions[k]));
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

}  // namespace dikin
