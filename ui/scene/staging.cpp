#include "ui/scene/staging.h"

#include "core/explore/sliding.h"
#include "core/explore/variants.h"
#include "ui/scene/pinned_runs.h"

namespace dikin {

std::optional<Parameter> parameterOf(const Scene& scene) {
  if (!scene.study || scene.study->written().parameters.empty()) return std::nullopt;
  const std::vector<Parameter>& parameters = scene.study->written().parameters;
  return parameters[std::min(scene.view.parameter, parameters.size() - 1)];
}

bool needsLocus(const Scene& scene) {
  return parameterOf(scene) && (!scene.view.trace.empty() || plays(scene, parameterSubject()));
}

Scene preparedScene(Scene scene, const Monitor& monitor) {
  subjectOf(scene).prepare(*scene.study, monitor);
  if (const std::optional<Parameter> parameter = parameterOf(scene);
      parameter && needsLocus(scene) && !scene.locus)
    scene.locus =
        std::make_shared<const Locus>(locusOf(scene.study->written(), *parameter, scene.view.shown, monitor));
  return scene;
}

Scene sceneAtBeat(Scene scene, double beat) {
  subjectOf(scene).placeAt(scene, beat);
  if (!scene.slid || !plays(scene, parameterSubject())) return scene;

  try {
    Problem problem = scene.study->written();
    adoptParameter(problem, *scene.slid);
    problem = withSettings(std::move(problem), {{scene.slid->name, exactText(scene.slid->value)}});
    scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown));
    scene.pinned = pinnedRunsOf(problem, scene.view.shown, {}, {}, scene.pinned).runs;
    scene.time = std::min(scene.time, runSubject().lastBeat(scene));
    scene.fault.clear();
  } catch (const InputError& refusal) {
    scene.fault = refusal.what();
  }
  return scene;
}

}  // namespace dikin
