#include "core/model/limits.h"
#include "core/model/number_text.h"
#include "core/report/csv.h"
#include "core/study/explanation.h"
#include "core/study/path_pace.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"
#include "ui/scene/typography.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

double muShown(const Scene& scene) {
  return muOnPath(scene).value_or(kNotANumber);
}

/// One of the path's measures, summed from its start.
Chart measureChart(const Scene& scene, const QString& title, double (*valueOf)(const PathMeasure&)) {
  Chart chart{.title = title,
              .xLabel = scene.worded("⟨μ⟩"),
              .isLogX = true,
              .isReversed = !scene.notation().invertsMu(),
              .emptyText = "Measuring…"};
  const PathSurvey* survey = scene.study->pathSurvey.ifMade();
  if (survey == nullptr) return chart;

  Series series{.ink = {scene.theme.path(), 1.6}};
  for (std::size_t k = 0; k < survey->points.size(); ++k)
    series.points.emplace_back(scene.notation().of(survey->points[k].mu), valueOf(survey->measures[k]));
  chart.series = {series};
  return chart;
}

Chart lengthChart(const Scene& scene) {
  Chart chart =
      measureChart(scene, "Length in the metric", [](const PathMeasure& measure) { return measure.length; });
  const PathSurvey* survey = scene.study->pathSurvey.ifMade();
  if (survey == nullptr || !survey->shortcut) return chart;

  const std::vector<QPointF> points = chart.series[0].points;
  const double distance = survey->shortcut->length;
  chart.series.push_back({"geodesic",
                          {{points.front().x(), distance}, {points.back().x(), distance}},
                          {scene.theme.geodesic(), 1.2, Qt::DashLine}});
  return chart;
}

Chart turningChart(const Scene& scene) {
  constexpr double kLeastDegrees = 1e-4;  // Less is rounding, which would fill the chart of a straight path.
  return measureChart(scene, "Turning, in degrees", [](const PathMeasure& measure) {
    return degreesOf(measure.turning) < kLeastDegrees ? 0 : degreesOf(measure.turning);
  });
}

class PathSubject final : public Subject {
 public:
  PathSubject()
      : Subject({.key = "path",
                 .title = "Path",
                 .explanation = "The point x⟨(μ)⟩ on the central path, as ⟨μ⟩ ⟨falls⟩",
                 .table = "central path",
                 .file = "path",
                 .layer = Layer::Path}) {}

  [[nodiscard]] QString whyNot(const Study& study) const override {
    return study.path.points.empty() ? "This problem has no central path." : "";
  }

  void prepare(const Study& study, const Monitor& monitor) const override { pathSurveyOf(study, monitor); }
  [[nodiscard]] bool isPrepared(const Study& study) const override {
    return study.pathSurvey.ifMade() != nullptr;
  }

  [[nodiscard]] double lastBeat(const Scene& /*scene*/) const override { return kBeats; }
  [[nodiscard]] double beatOf(const Scene& scene) const override {
    return kBeats * paceOf(scene).shareAt(muShown(scene));
  }
  void placeAt(Scene& scene, double beat) const override { scene.mu = paceOf(scene).muAt(beat / kBeats); }

  [[nodiscard]] std::optional<Value> valueOf(const Scene& scene) const override {
    return Value{scene.worded("⟨μ⟩"), scene.notation().of(muShown(scene))};
  }
  void placeAtValue(Scene& scene, double number) const override {
    const double mu = scene.notation().of(number);
    const double least = scene.study->path.points.back().mu;
    const double most = scene.study->setup().hasAnalyticCentre() ? limits::kLargestNumber
                                                                 : scene.study->path.points.front().mu;
    if (!(mu >= least && mu <= most)) {
      const auto [low, high] = std::minmax({scene.notation().of(least), scene.notation().of(most)});
      throw InputError(scene.notation().write("⟨μ⟩ must lie between ") + roundedText(low, 2) + " and " +
                       roundedText(high, 2));
    }
    scene.mu = mu;
  }

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return momentOnPath(*scene.study, muShown(scene));
  }

  [[nodiscard]] Extent closeUp(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    return closeUpOnPath(*scene.study, fit, moment);
  }

  [[nodiscard]] SecondView secondView(const Scene& scene, const Moment& moment) const override {
    const Study& study = *scene.study;
    const Framing fit = fitFraming(study);
    if (!fit.isSpatial) return {.arrival = showsPathsEllipsoidWell(study, fit, moment) ? 0.0 : 1.0};
    if (isLegibleIn(fit.window, fit, moment)) return {};

    // The end of the path decides which view it is, so that one does not replace the other.
    const Moment last = momentOnPath(study, visibleStretchOf(study).lastMu);
    return {!isLegibleIn(closeUpOnPath(study, fit, last), fit, last), 1};
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const double mu = muShown(scene);
    return scene.worded("On the central path at ⟨μ⟩ = " + numberText(scene.notation().of(mu), 3) +
                        ": x⟨(μ)⟩ = " + tupleText(momentOnPath(*scene.study, mu).position.x, 7) + ".");
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    return explainPathPoint(*scene.study, muShown(scene), scene.notation());
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const Plot kVariables = variablesPlot();
    static const auto kPlots = std::to_array<Plot>({
        kVariables,
        {"length-chart",
         [](const Scene&) -> QString {
           return "The path's length so far, and that of the geodesic between its two ends. Click to show a "
                  "point";
         },
         lengthChart, kVariables.cursor, kVariables.pick},
        {"turning-chart",
         [](const Scene&) -> QString {
           return "The whole angle through which the path's tangent has turned so far. Click to show a point";
         },
         turningChart, kVariables.cursor, kVariables.pick},
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    return pathCsv(scene.study->setup(), scene.study->path.points, style);
  }

 private:
  static constexpr double kBeats = 12;

  static PathPace paceOf(const Scene& scene) { return {*scene.study, fitFraming(*scene.study).units}; }
};

}  // namespace

const Subject& pathSubject() {
  static const PathSubject kSubject;
  return kSubject;
}

}  // namespace dikin
