#include "core/explore/sliding.h"
#include "ui/scene/framing.h"
#include "ui/scene/staging.h"
#include "ui/scene/typography.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

Parameter playedParameter(const Scene& scene) {
  return scene.slid ? *scene.slid : withRange(parameterOf(scene).value_or(Parameter()));
}

Chart locusChart(const Scene& scene, const QString& title, const QStringList& names,
                 double (*valueOf)(const Locus::Sample&, Index)) {
  constexpr qsizetype kMostWithNames = 8;
  Chart chart{.title = title,
              .xLabel = symbolText(playedParameter(scene).name),
              .emptyText = scene.locus ? "No value in the range has an optimum" : "Solving…"};
  for (qsizetype j = 0; j < names.size() && scene.locus; ++j) {
    Series series{.name = names.size() <= kMostWithNames ? names[j] : QString(),
                  .ink = {scene.theme.series(j + 1), 1.6}};
    for (const Locus::Sample& sample : scene.locus->samples) {
      if (sample.optimum.size() > j) series.points.emplace_back(sample.value, valueOf(sample, j));
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

/// One parameter runs through its range, and the problem changes with it.
class ParameterSubject final : public Subject {
 public:
  ParameterSubject()
      : Subject({.key = "parameter",
                 .title = "Parameter",
                 .explanation = "The problem and its solution, as a parameter runs through its range",
                 .table = "parameter's sweep",
                 .file = "sweep",
                 .isAlwaysOffered = false,
                 .showsRun = true}) {}

  [[nodiscard]] QString whyNot(const Study& study) const override {
    return study.written().parameters.empty()
               ? "The text has no parameter. Select a number in it, and choose Edit ▸ Make a parameter."
               : "";
  }

  [[nodiscard]] double lastBeat(const Scene& /*scene*/) const override { return kBeats; }
  [[nodiscard]] double beatOf(const Scene& scene) const override {
    return kBeats * shareOfRange(playedParameter(scene));
  }
  void placeAt(Scene& scene, double beat) const override {
    scene.slid = slidTo(playedParameter(scene), beat / kBeats);
  }

  [[nodiscard]] std::optional<Value> valueOf(const Scene& scene) const override {
    const Parameter parameter = playedParameter(scene);
    return Value{symbolText(parameter.name), parameter.value};
  }

  void placeAtValue(Scene& scene, double number) const override {
    Parameter parameter = playedParameter(scene);
    if (!(number >= parameter.lower && number <= parameter.upper))
      throw InputError(parameter.name + " must lie between " + roundedText(parameter.lower) + " and " +
                       roundedText(parameter.upper));
    parameter.value = parseNumber(roundedText(number)).value_or(number);
    scene.slid = parameter;
  }

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return runSubject().moment(scene);
  }

  /// It is the same for every value, so that one sees the region move and not the camera.
  [[nodiscard]] Framing whole(const Scene& scene) const override {
    const Study* reference = scene.locus ? scene.locus->reference.get() : nullptr;
    if (reference == nullptr || reference->embedding.dimension != scene.study->embedding.dimension)
      return Subject::whole(scene);

    Framing framing = fitFraming(*reference);
    framing.window =
        usableWindow(framing.window.merged(grown(scene.locus->extent, framing.isSpatial ? 0 : 0.1)),
                     framing.units, reference->embedding.dimension);
    if (framing.walls) framing.walls->extend(framing.window);
    return framing;
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const Study& study = *scene.study;
    const QString opening = "With " + counter(scene);
    if (!scene.fault.isEmpty()) return opening + ", " + scene.fault + ".";
    if (!study.run.hasSucceeded()) return opening + ": " + QString::fromStdString(outcomeOf(study.run.notes));
    return opening + ", the optimum is " + tupleText(optimumOf(study).head(study.written().variableCount())) +
           ", where the objective is " + numberText(optimalValueOf(study), 6) + ".";
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    if (scene.fault.isEmpty()) return runSubject().explanation(scene);
    return {.passages = {{Explanation::Kind::Remark, "At this value there is no run to explain."}}};
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const auto kPlots = std::to_array<Plot>({
        {"value-chart",
         [](const Scene&) -> QString {
           return "Where the parameter is a right-hand side, the slope is that constraint's multiplier. "
                  "Click to go to a value";
         },
         [](const Scene& scene) {
           return locusChart(scene, "Optimal value", {""},
                             [](const Locus::Sample& sample, Index) { return sample.objective; });
         },
         cursorAlong, pickValue},
        {"optimum-chart",
         [](const Scene&) -> QString { return "The optimum's coordinates. Click to go to a value"; },
         [](const Scene& scene) {
           return locusChart(scene, "Optimum", variableNames(*scene.study),
                             [](const Locus::Sample& sample, Index j) { return sample.optimum[j]; });
         },
         cursorAlong, pickValue},
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    const Experiment experiment = preparedScene(scene, {}).locus->experiment;
    return experimentCsv(experiment, runExperiment(experiment), style);
  }

 private:
  static void pickValue(Scene& scene, double value) {
    Parameter parameter = playedParameter(scene);
    parameter.value = value;
    scene.slid = slidTo(parameter, shareOfRange(parameter));
  }

  static constexpr double kBeats = 10;
};

}  // namespace

const Subject& parameterSubject() {
  static const ParameterSubject kSubject;
  return kSubject;
}

}  // namespace dikin
