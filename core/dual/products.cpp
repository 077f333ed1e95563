#include "core/dual/products.h"

#include <cmath>

namespace dikin {

Eigen::ArrayXd productsAt(const Trajectory& run, std::size_t event, double share) {
  const PrimalDualPoint& from = *run.events[event].primalDual;
  const PrimalDualPoint& to = *run.events[std::min(event + 1, run.events.size() - 1)].primalDual;
  return ((1 - share) * from.slacks + share * to.slacks) *
         ((1 - share) * from.multipliers + share * to.multipliers);
}

std::vector<Eigen::ArrayXd> productsAlong(const Trajectory& run, std::size_t event, double share,
                                          int pieces) {
  const double fall = std::min(0.9, productsAt(run, event, share).mean() / run.events[event].mu);
  std::vector<Eigen::ArrayXd> points;
  for (int k = 0; k <= pieces; ++k)
    points.push_back(
        productsAt(run, event, share * (1 - std::pow(fall, static_cast<double>(k) / pieces)) / (1 - fall)));
  return points;
}

}  // namespace dikin
