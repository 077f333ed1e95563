#include "core/study/violation.h"

#include <algorithm>

namespace dikin {

Violation violationAt(const Study& study, const Vector& x) {
  if (!study.method().startsAnywhere()) return Violation::None;
  const Problem& problem = study.problem();
  const double size = std::max(x.lpNorm<Eigen::Infinity>(), study.region.box.sizes().maxCoeff());

  Violation worst = Violation::None;
  for (Index i = 0; i < problem.formCount(); ++i) {
    const Vector normal = problem.normalOf(i);
    const double value = normal.dot(x);
    const double excess = std::max(problem.form(i).lower - value, value - problem.form(i).upper);
    if (excess > kTypedEquality * normal.lpNorm<1>() * size)
      worst = std::max(worst, problem.isEquality(i) ? Violation::Equality : Violation::Inequality);
  }
  return worst;
}

}  // namespace dikin
