#pragma once

#include "core/explore/experiment.h"
#include "core/study/study.h"

namespace dikin {

/// Where the optimum, the analytic centre and the central path go as one parameter runs through its range.
struct Locus {
  /// What the problem does not have at this value is empty.
  struct Sample {
    double value = 0;
    double objective = kNotANumber;
    Vector optimum;
    Vector centre;
    std::vector<Vector> path;
  };

  Experiment experiment;  ///< That varies the parameter over the samples' values.
  std::vector<Sample> samples;

  /// For a camera that stands still: one of the studies, and the extent of all their regions in its picture.
  std::shared_ptr<const Study> reference;
  Extent extent;
};

/// `shown` names the variables of a projection.
Locus locusOf(const Problem& problem, const Parameter& parameter, const std::vector<std::string>& shown,
              const Monitor& monitor);

}  // namespace dikin
