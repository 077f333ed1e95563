#pragma once

#include "core/study/study.h"

namespace dikin {

/// The dual problem with its own region and central path. Its run is the primal run's multipliers, event by
/// event.
struct DualStudy {
  std::shared_ptr<const Study> study;
  std::string letter;              ///< Of its variables.
  std::vector<Inequality> priced;  ///< This and the next are as in DualProblem.
  std::vector<std::pair<Inequality, Inequality>> partners;
};

/// Empty if there is a dual to show. This is quick.
std::string whyNoDual(const Study& primal);
/// Null if there is none, or if rounding hides it.
const DualStudy* dualStudyOf(const Study& primal, const Monitor& monitor = {});

}  // namespace dikin
