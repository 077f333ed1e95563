#include "ui/scene/following.h"
#include "ui/scene/framing.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

Framing closeUpFraming(const Scene& scene, const Viewport& viewport, const std::optional<Moment>& moment,
                       double aspect) {
  const bool isZoomedByHand = viewport.window && !viewport.follow;
  if (!moment || isZoomedByHand) return ordinaryFraming(scene, viewport, moment, aspect);

  Framing framing = fitFraming(*scene.study);
  framing.window = subjectOf(scene).closeUp(scene, framing, *moment);
  // Only the vector of Lemma 7.2 can reach beyond the walls.
  if (plays(scene, moveSubject())) framing.walls.reset();
  if (framing.isSpatial) framing.window = fillingPanel(framing.window, framing, aspect);
  return framing;
}

QString whyNoCloseUp(const Study& study) {
  if (!study.hasRun()) return "A close-up needs a run.";
  return study.embedding.kind == EmbeddingKind::Graph ? "A close-up needs two variables or more." : "";
}

}  // namespace

ViewKind closeUpView() {
  return {.key = "close-up",
          .title = "&Close-up",
          .explanation = "The neighbourhood of the point that is played, magnified",
          .shortcut = "Ctrl+G",
          .caption = "Close-up",
          .whyNot = whyNoCloseUp,
          .framing = closeUpFraming};
}

}  // namespace dikin
