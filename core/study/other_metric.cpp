#include "core/study/other_metric.h"

#include <algorithm>

namespace dikin {

bool hasOtherMetric(const Study& study, const Study& other) {
  if (!study.prepared.hasRegion() || !other.prepared.hasRegion() || !other.isSmall()) return false;
  if (!std::ranges::equal(study.problem().variables, other.problem().variables, {}, &Range::name,
                          &Range::name))
    return false;
  const BarrierFamily::Description& own = study.setup().barrier->family->about;
  const BarrierFamily::Description& others = other.setup().barrier->family->about;
  return own.name != others.name || own.definition != others.definition ||
         study.setup().gapPerMu() != other.setup().gapPerMu();
}

}  // namespace dikin
