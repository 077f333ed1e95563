#include "core/study/anchors.h"

namespace dikin {

std::optional<Vector3> pointOf(const Anchor& anchor, const Study& study,
                               const std::optional<Moment>& moment) {
  if (anchor.object.empty()) return study.embedding.toView(anchor.point);
  if (!study.hasRun() || !moment) return std::nullopt;

  if (anchor.object == "iterate") return moment->point;
  if (anchor.object == "target") return moment->target;
  if (anchor.object == "start") return study.pointAt(0);
  if (anchor.object == "optimum" && study.run.hasSucceeded()) return study.embedding.toView(optimumOf(study));
  if (anchor.object == "centre" && study.prepared.hasRegion() && study.setup().hasAnalyticCentre())
    return study.embedding.toView(study.setup().centre->position().x);
  return std::nullopt;
}

}  // namespace dikin
