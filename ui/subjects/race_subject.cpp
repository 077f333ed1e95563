#include "core/report/csv.h"
#include "ui/charts/chart.h"
#include "ui/scene/framing.h"
#include "ui/scene/run_names.h"
#include "ui/scene/subject.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

/// The scene's own run, and then the pinned ones.
std::vector<PinnedRun> racersOf(const Scene& scene) {
  std::vector<PinnedRun> racers{{scene.study, nameOfPresentRun(scene)}};
  racers.insert(racers.end(), scene.pinned.begin(), scene.pinned.end());
  return racers;
}

const Event& eventAfterSteps(const Study& study, double steps) {
  return study.run.events[static_cast<std::size_t>(timeAfterSteps(study, std::floor(steps)))];
}

/// Each beat is one step of every run.
class RaceSubject final : public Subject {
 public:
  RaceSubject()
      : Subject({.key = "race",
                 .title = "Race",
                 .explanation =
                     "A race between this run and the pinned ones, which all take their steps together",
                 .table = "race",
                 .file = "race",
                 .isAlwaysOffered = false,
                 .showsRun = true}) {}

  [[nodiscard]] QString whyNot(const Study& study) const override {
    return study.hasRun() && study.written().otherRunCount() > 0 ? ""
                                                                 : "Pin a run, or add a second start, first.";
  }

  [[nodiscard]] double lastBeat(const Scene& scene) const override {
    int most = 0;
    for (const PinnedRun& racer : racersOf(scene)) most = std::max(most, racer.study->run.newtonSteps);
    return most;
  }

  [[nodiscard]] double beatOf(const Scene& scene) const override { return scene.along; }

  void placeAt(Scene& scene, double beat) const override {
    scene.along = beat;
    scene.time = timeAfterSteps(*scene.study, beat);
  }

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return momentAt(*scene.study, timeAfterSteps(*scene.study, scene.along));
  }

  /// It holds the optimum and every run's last two steps, so it closes in as fast as the slowest does.
  [[nodiscard]] Extent window(const Scene& scene, const Framing& fit,
                              const Moment& /*moment*/) const override {
    constexpr double kStepsBehind = 2;
    const Study& study = *scene.study;
    if (scene.along < kStepsBehind || scene.along >= lastBeat(scene) || !study.run.hasResult())
      return fit.window;

    Extent held(study.embedding.toView(optimumOf(study)));
    for (const PinnedRun& racer : racersOf(scene)) {
      if (racer.study->problem().variableCount() != study.problem().variableCount()) continue;
      for (const double steps : {scene.along, scene.along - kStepsBehind})
        held.extend(
            study.embedding.toView(momentAt(*racer.study, timeAfterSteps(*racer.study, steps)).position.x));
    }
    const Extent close = usableWindow(around(held.center(), 0.8 * sizeOf(held, fit.units) * fit.units),
                                      fit.units, study.embedding.dimension);
    return sizeOf(close, fit.units) < sizeOf(fit.window, fit.units) / 2 ? close : fit.window;
  }

  [[nodiscard]] QString counter(const Scene& scene) const override {
    return QString("step %1 / %2").arg(static_cast<int>(scene.along)).arg(lastBeat(scene));
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const std::vector<PinnedRun> racers = racersOf(scene);
    const auto gapOf = [&](const PinnedRun& racer) {
      return std::fmin(eventAfterSteps(*racer.study, scene.along).gap, kInfinity);
    };
    const auto hasFinished = [&](const PinnedRun& racer) {
      return racer.study->run.hasSucceeded() && racer.study->run.newtonSteps <= scene.along;
    };
    const auto stepsOf = [&](const PinnedRun& racer) {
      return hasFinished(racer) ? racer.study->run.newtonSteps : kInfinity;
    };

    const auto finished = std::ranges::count_if(racers, hasFinished);
    if (finished > 0) {
      const PinnedRun& winner = *std::ranges::min_element(racers, {}, stepsOf);
      return QString("%1 of the %2 runs %3 finished. The fewest steps, %4, were taken by ")
                 .arg(finished)
                 .arg(racers.size())
                 .arg(finished == 1 ? "has" : "have")
                 .arg(stepsOf(winner)) +
             winner.name + ".";
    }
    const PinnedRun& leader = *std::ranges::min_element(racers, {}, gapOf);
    return "So far the run “" + leader.name + "” leads, with a gap of " + numberText(gapOf(leader), 2) + ".";
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    Scene ofRun = scene;
    ofRun.time = timeAfterSteps(*scene.study, scene.along);
    return runSubject().explanation(ofRun);
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const std::array kPlots{alongRace(runSubject().plots()[0]), alongRace(runSubject().plots()[1])};
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    const Problem& problem = scene.study->written();
    const Names columns{"run", "step", "objective", "gap"};
    CsvWriter csv(style);
    csv.addAll(columns);
    csv.addAll(variableColumns(problem, columns));
    csv.endRow();

    for (const PinnedRun& racer : racersOf(scene)) {
      const Study& study = *racer.study;
      const bool isAlike = study.written().variableCount() == problem.variableCount();
      for (int step = 0; step <= study.run.newtonSteps; ++step) {
        const Event& event = eventAfterSteps(study, step);
        csv.addText(racer.name.toStdString());
        csv.addAll(std::array<double, 3>{static_cast<double>(step), event.objective, event.gap});
        for (Index j = 0; j < problem.variableCount(); ++j)
          csv.add(isAlike ? event.position.x[j] : kNotANumber);
        csv.endRow();
      }
    }
    return csv.take();
  }

 private:
  static Plot alongRace(Plot plot) {
    plot.pick = [](Scene& scene, double steps) {
      raceSubject().placeAt(scene, std::clamp(std::round(steps), 0.0, raceSubject().lastBeat(scene)));
    };
    return plot;
  }
};

}  // namespace

const Subject& raceSubject() {
  static const RaceSubject kSubject;
  return kSubject;
}

}  // namespace dikin
