#include "ui/scene/subject.h"

#include "core/edit/suggestions.h"
#include "core/model/number_text.h"
#include "core/study/path_pace.h"
#include "ui/scene/framing.h"
#include "ui/scene/typography.h"

namespace dikin {

QString Subject::counter(const Scene& scene) const {
  const std::optional<Value> value = valueOf(scene);
  return value ? value->name + " = " + numberText(value->number, 3) : QString();
}

Framing Subject::whole(const Scene& scene) const {
  return fitFraming(*scene.study);
}

std::span<const Subject* const> allSubjects() {
  static const std::array kSubjects = {
#define DIKIN_SUBJECT(subject) &subject(),
#include "ui/scene/subjects.def"
#undef DIKIN_SUBJECT
  };
  return kSubjects;
}

const Subject& subjectNamed(std::string_view key) {
  std::vector<std::string> keys;
  for (const Subject* subject : allSubjects()) {
    if (subject->about.key == key) return *subject;
    keys.emplace_back(subject->about.key);
  }
  throw InputError("there is no '" + std::string(key) + "' to play; the choices are " + listText(keys));
}

const Subject& subjectOf(const Scene& scene) {
  if (!scene.study) return runSubject();
  const Subject& chosen = subjectNamed(scene.view.subject);
  return chosen.whyNot(*scene.study).isEmpty() && !chosen.lacksFigure(*scene.study) ? chosen : runSubject();
}

std::vector<const Plot*> plotsOf(const Scene& scene, const std::set<std::string>& parts) {
  std::vector<const Plot*> plots;
  for (const Subject* subject : {&subjectOf(scene), &runSubject()}) {
    for (const Plot& plot : subject->plots()) {
      if (parts.contains(std::string(plot.name)) && std::ranges::count(plots, plot.name, &Plot::name) == 0)
        plots.push_back(&plot);
    }
  }
  if (!plots.empty()) return plots;

  for (const Plot& plot : subjectOf(scene).plots()) {
    if (plot.isUsual == nullptr || plot.isUsual(scene)) plots.push_back(&plot);
  }
  return plots;
}

double pullBackOf(const Scene& scene) {
  const double last = runSubject().lastBeat(scene);
  if (!scene.view.follow || !subjectOf(scene).about.showsRun || last == 0 || !scene.study->run.hasResult())
    return 0;
  return eased(std::clamp(scene.time - (last - 1), 0.0, 1.0));
}

double stepsAtPlayhead(const Scene& scene) {
  return plays(scene, raceSubject()) ? scene.along : stepsAt(*scene.study, scene.time);
}

std::optional<double> muOnPath(const Scene& scene) {
  if (!plays(scene, pathSubject())) return std::nullopt;
  return scene.mu ? *scene.mu : visibleStretchOf(*scene.study).firstMu;
}

void showOnPath(Scene& scene, double mu) {
  scene.view.subject = pathSubject().about.key;
  scene.mu = mu;
}

std::optional<Construction> suggestedFigure(const Scene& scene, const Subject& subject) {
  if (!subject.about.construction) return std::nullopt;
  const Study& study = *scene.study;
  const Projector camera(fitFraming(study), aimed(scene.view, study), {0, 0, 1, 1});
  return suggestedConstruction(study, *subject.about.construction,
                               {camera.screenAxis(0), camera.screenAxis(1)});
}

}  // namespace dikin
