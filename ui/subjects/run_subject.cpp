#include "core/report/csv.h"
#include "core/study/explanation.h"
#include "ui/charts/chart.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"
#include "ui/scene/subject.h"
#include "ui/scene/typography.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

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

ChartCursor cursorAtSteps(const Scene& scene, const Chart& /*chart*/) {
  return {stepsAtPlayhead(scene)};
}

void pickStep(Scene& scene, double steps) {
  scene.view.subject = runSubject().about.key;
  scene.time = static_cast<double>(eventAfter(*scene.study, steps));
}

std::size_t searchShown(const Scene& scene) {
  return scene.study->hasRun() ? lineSearchEvent(scene) : 0;
}

QString progressTip(const Scene& scene) {
  const std::optional<QuantityChart>& own = scene.study->method().chart;
  return QString::fromUtf8(own ? own->explanation : "The length of the Newton direction in φ's metric") +
         ". Click to go to a step";
}

/// Each event is a beat.
class RunSubject final : public Subject {
 public:
  RunSubject()
      : Subject({.key = "run",
                 .title = "Run",
                 .explanation = "The steps that the method takes, one after another",
                 .table = "run",
                 .file = "trajectory",
                 .showsRun = true}) {}

  [[nodiscard]] QString whyNot(const Study& /*study*/) const override { return {}; }

  [[nodiscard]] double lastBeat(const Scene& scene) const override {
    return scene.study && scene.study->hasRun() ? static_cast<double>(scene.study->run.events.size() - 1) : 0;
  }
  [[nodiscard]] double beatOf(const Scene& scene) const override { return scene.time; }
  void placeAt(Scene& scene, double beat) const override { scene.time = beat; }

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return scene.study->hasRun() ? std::optional(momentAt(*scene.study, scene.time)) : std::nullopt;
  }
  [[nodiscard]] Extent window(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    return followedWindow(*scene.study, fit, moment);
  }
  [[nodiscard]] Extent wholeWindow(const Scene& scene, const Framing& fit,
                                   const Moment& moment) const override {
    return windowOnWholeRun(*scene.study, fit, moment);
  }
  [[nodiscard]] Extent closeUp(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    // It does not pull back at the end, since the whole is there beside it.
    const double beforeLast = std::max(0.0, lastBeat(scene) - 1);
    return followedWindow(*scene.study, fit,
                          scene.time > beforeLast ? momentAt(*scene.study, beforeLast) : moment);
  }
  [[nodiscard]] SecondView secondView(const Scene& scene, const Moment& moment) const override {
    const Study& study = *scene.study;
    const Framing fit = fitFraming(study);
    if (!fit.isSpatial) return {.arrival = needOfFrame(study, moment)};
    const double arrival = needOfCloseUp(study, fit, moment);
    return {arrival > 0 && !closeUpServesRun(study, fit), arrival};
  }

  [[nodiscard]] QString counter(const Scene& scene) const override {
    if (!scene.study || !scene.study->hasRun()) return {};
    const Trajectory& run = scene.study->run;
    return QString("step %1 / %2").arg(run.events[eventShown(scene)].steps).arg(run.newtonSteps);
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const Study& study = *scene.study;
    if (!study.hasRun()) return QString::fromStdString(outcomeOf(study.run.notes));
    const std::vector<Event>& events = study.run.events;
    const std::size_t index = eventShown(scene);
    if (index + 1 == events.size()) return ending(study);

    return scene.worded(QString::fromStdString(study.method().narrate(
        {.event = events[index],
         .next = events[index + 1],
         .options = study.problem().options,
         .number = [](double value, int digits) { return numberText(value, digits).toStdString(); },
         .point = [](const Vector& x) { return tupleText(x).toStdString(); },
         .mu = [&](double mu) { return numberText(scene.notation().of(mu), 3).toStdString(); }})));
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    if (!scene.study->hasRun())
      return {.passages = {{Explanation::Kind::Remark, "There is no run to explain."}}};
    return explainEvent(*scene.study, eventShown(scene), scene.notation());
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const auto kPlots = std::to_array<Plot>({
        {"gap-chart",
         [](const Scene&) -> QString {
           return "How far from optimal the iterate can be. Under the paper's barrier, the method goes on "
                  "past ε, until μ ≤ "
                  "ε/(6n). Click to go to a step";
         },
         gapChart, cursorAtSteps, pickStep},
        {"progress-chart", progressTip, progressChart, cursorAtSteps, pickStep},
        {.name = "search-chart",
         .tip = [](const Scene&) -> QString {
           return "φ along the Newton direction, and the quadratic model that p comes from";
         },
         .chart = [](const Scene& scene) { return lineSearchChart(scene, searchShown(scene)); },
         .cursor = lineSearchCursor,
         .isUsual = [](const Scene& scene) { return !showsValues(scene); },
         .edition = searchShown},
        {"values-chart",
         [](const Scene&) -> QString {
           return "Where both points are feasible, the optimum lies between the two. Click to go to a step";
         },
         valuesChart, cursorAtSteps, pickStep, showsValues},
        variablesPlot(),
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    return trajectoryCsv(scene.study->prepared, scene.study->run, style);
  }

 private:
  [[nodiscard]] std::size_t eventShown(const Scene& scene) const {
    return static_cast<std::size_t>(std::min(scene.time, lastBeat(scene)));
  }
};

}  // namespace

const Subject& runSubject() {
  static const RunSubject kSubject;
  return kSubject;
}

}  // namespace dikin
