#pragma once

#include <functional>
#include "core/explore/experiment.h"

namespace dikin {

/// One result against an experiment's first variation, for one choice of all the others but the seed.
struct ResultCurve {
  /// Over the seeds, of the runs that reached an optimum.
  struct Point {
    double at = 0;
    double median = 0;
    double least = 0;
    double most = 0;
    std::size_t outcome = 0;  ///< The place of a run that lies at the median, or next below it.
  };

  Settings settings;
  std::vector<Point> points;
};

std::vector<ResultCurve> resultCurves(const std::vector<RunSummary>& outcomes,
                                      const std::function<double(const RunSummary&)>& result, bool hasSeeds);

}  // namespace dikin
