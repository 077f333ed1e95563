#include "ui/scene/framing.h"
#include "ui/scene/pinned_runs.h"
#include "ui/scene/subject.h"

namespace dikin {
namespace {

std::optional<Scene> rivalScene(const Scene& scene) {
  const PinnedRun* rival = rivalOf(scene);
  if (rival == nullptr) return std::nullopt;

  const double steps = stepsAtPlayhead(scene);
  Scene other{.study = rival->study,
              .time = timeAfterSteps(*rival->study, std::isfinite(steps) ? steps : 0),
              .theme = scene.theme,
              .usualBook = &scene.notation().book(),
              .caption = rival->name};
  other.view.layers = scene.view.layers;
  if (const std::optional<double> mu = muOnPath(scene)) showOnPath(other, *mu);
  return other;
}

}  // namespace

ViewKind pinnedView() {
  return {.key = "pinned",
          .title = "A pi&nned run",
          .explanation = "The run that is selected in Compare, after as many steps as this one",
          .shortcut = "",
          .caption = "Pinned run",
          .whyNot = [](const Study& study) -> QString {
            return study.written().otherRunCount() > 0 ? "" : "Pin a run, or add a second start, first.";
          },
          .framing = foreignFraming,
          .substitute = rivalScene};
}

}  // namespace dikin
