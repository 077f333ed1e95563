#include "ui/course/step_scene.h"

#include "core/io/readers.h"
#include "ui/course/step_texts.h"
#include "ui/scene/pinned_runs.h"
#include "ui/scene/staging.h"

namespace dikin {

Scene sceneOfStep(const LessonStep& step, const Theme& theme, const Monitor& monitor) {
  const Problem problem = readDikin(step.problem);
  Scene scene{.view = viewOf(problem), .theme = theme};
  scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown, monitor));
  scene.pinned = pinnedRunsOf(problem, scene.view.shown, monitor, pinsOf(step)).runs;
  if (step.mu) {
    showOnPath(scene, *step.mu);
    return preparedScene(std::move(scene), monitor);
  }

  scene = preparedScene(std::move(scene), monitor);
  const double last = subjectOf(scene).lastBeat(scene);
  return sceneAtBeat(std::move(scene), step.event ? std::min<double>(*step.event, last) : last);
}

LessonStep slideOf(const Scene& scene, const std::string& text) {
  const Subject& subject = subjectOf(scene);
  const std::string& title = scene.study->written().title;
  LessonStep slide{.title = title.empty() ? subject.about.title : title,
                   .problem = text,
                   .event = static_cast<int>(std::lround(subject.beatOf(scene))),
                   .mu = muOnPath(scene)};

  // Where nothing in the picture would move, Page Down goes straight to the next slide.
  const LayerSet layers = scene.view.layersFor(*scene.study);
  const bool showsMotion = !subject.about.showsRun || layers.has(Layer::Iterates) ||
                           layers.has(Layer::Newton) || layers.has(Layer::Ellipsoid) || scene.view.beside;
  if (!showsMotion) slide.lastEvent = slide.event;
  return slide;
}

}  // namespace dikin
