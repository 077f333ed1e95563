#include "ui/scene/narration.h"

#include <cmath>

#include "core/method/method.h"
#include "core/study/moment.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString brief(double value) {
  return numberText(value, 3);
}

QString ending(const Study& study) {
  const Trajectory& run = study.run;
  if (run.status != Status::Optimal) return QString::fromStdString(outcomeOf(run.notes));
  const Event& last = run.events.back();
  const QString steps = QString::number(run.newtonSteps) +
                        (study.method().walksVertices() ? " pivot" : " step") +
                        (run.newtonSteps == 1 ? "" : "s");
  const QString result = "Done after " + steps + ": the objective is " + numberText(last.objective, 9);
  if (!run.isCertified)
    return result + ". Warning: convexity is not proved, so this may be only a local optimum.";
  return result + (last.gap > 0 ? ", certified within " + numberText(last.gap, 2) + " of the optimum."
                                : ", which is the optimum.");
}

}  // namespace

QString narrationOf(const Scene& scene) {
  const Study& study = *scene.study;
  if (!study.hasRun()) return QString::fromStdString(outcomeOf(study.run.notes));
  if (scene.freeMu && !study.path.points.empty()) {
    return scene.worded("On the central path at ⟨μ⟩ = " + brief(scene.notation.of(*scene.freeMu)) +
                        ": x⟨(μ)⟩ = " + tupleText(momentOnPath(study, *scene.freeMu).position.x, 7) + ".");
  }
  const std::vector<Event>& events = study.run.events;
  const auto index = static_cast<std::size_t>(scene.time);
  if (index + 1 >= events.size()) return ending(study);
  return scene.worded(QString::fromStdString(study.method().narrate(
      {.event = events[index],
       .next = events[index + 1],
       .options = study.problem().options,
       .number = [](double value, int digits) { return numberText(value, digits).toStdString(); },
       .point = [](const Vector& x) { return tupleText(x).toStdString(); },
       .mu = [&](double mu) { return brief(scene.notation.of(mu)).toStdString(); }})));
}

}  // namespace dikin
