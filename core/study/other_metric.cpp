#include "core/study/other_metric.h"

#include <algorithm>

namespace dikin {

bool hasOtherMetric(const Study& study, const Study& other) {
  if (!study.prepared.hasRegion() || !other.prepared.hasRegion() || !other.isSmall()) return false;
  if (!std::ranges::equal(study.problem().variables, other.problem().variables, {}, &Range::name,
                          &Range::name))
    return false;
  return study.setup().barrier->family != other.setup().barrier->family ||
         study.setup().gapPerMu() != other.setup().gapPerMu();
}

Study withFiguresOf(const Study& study, Study other, const Monitor& monitor) {
  other.figures = constructAll(other.prepared, study.problem().constructions, monitor);
  return other;
}

}  // namespace dikin
