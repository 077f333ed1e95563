#include "core/report/csv.h"
#include "core/study/explanation.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"
#include "ui/scene/typography.h"
#include "ui/subjects/figure_subject.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

class GeodesicSubject final : public FigureSubject<TracedGeodesic> {
 public:
  GeodesicSubject()
      : FigureSubject({.key = "geodesic",
                       .title = "Geodesic",
                       .explanation =
                           "A point that moves along a geodesic, at a constant speed in the barrier's metric",
                       .table = "geodesic",
                       .file = "geodesic",
                       .layer = Layer::Geodesics,
                       .construction = Construction::Kind::Geodesic}) {}

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    return momentAtT(scene, along(scene));
  }

  [[nodiscard]] Extent window(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    const double t = along(scene);
    if (t >= 0 && t <= 1) return windowWith(*scene.study, fit, moment);
    return closeUpOnEllipsoid(*scene.study, fit, moment, {momentAtT(scene, t < 0 ? 0 : 1)});
  }

  [[nodiscard]] Extent wholeWindow(const Scene& scene, const Framing& fit,
                                   const Moment& moment) const override {
    return windowWith(*scene.study, fit, moment);
  }

  // In Dikin's frame the boundary never comes closer than 1, which is the picture of completeness.
  [[nodiscard]] SecondView secondView(const Scene& scene, const Moment& moment) const override {
    const Framing fit = fitFraming(*scene.study);
    const bool isNeeded = scene.view.runsOn && !(fit.isSpatial && isLegibleIn(fit.window, fit, moment));
    return {.arrival = isNeeded ? 1.0 : 0.0};
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const double t = along(scene);
    const GeodesicPoint point = pointAt(scene, t);
    const QString speeds = "Its ordinary speed is " + numberText(point.velocity.stableNorm(), 3) +
                           ", while its speed in the metric is always " + numberText(figure(scene).length) +
                           ".";
    if (t >= 0 && t <= 1)
      return "At t = " + numberText(t, 3) + ", the point is " +
             tupleText(point.position.x.head(scene.study->written().variableCount())) + ". " + speeds;
    return "At t = " + numberText(t, 3) + (t < 0 ? ", before its start" : ", past its end") +
           ", the point has still not reached the boundary, and it never will. " + speeds;
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    return explainGeodesic(*scene.study, figure(scene), along(scene), pointAt(scene, along(scene)));
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const auto kPlots = std::to_array<Plot>({
        {"coordinates-chart",
         [](const Scene&) -> QString { return "Each variable against t. Click to go there"; },
         coordinatesChart, cursorAlong, pickAlong},
        {"speed-chart",
         [](const Scene&) -> QString {
           return "The ordinary speed changes, and the speed in the metric does not. Click to go there";
         },
         speedChart, cursorAlong, pickAlong},
        {"logits-chart",
         [](const Scene&) -> QString {
           return "ln(z/(1 − z)) for each variable, which is linear in t under the paper's barrier. Click to "
                  "go there";
         },
         logitsChart, cursorAlong, pickAlong,
         [](const Scene& scene) {
           return figure(scene).metric.isSeparable() && figure(scene).pointAt(0).logits.allFinite();
         }},
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    const Course whole = course(scene);
    return geodesicCsv(scene.study->problem(), figure(scene), {.first = whole.first, .last = whole.last},
                       style);
  }

 private:
  static Course courseOf(const Scene& scene) {
    if (!scene.view.runsOn) return {.beats = 10};
    const Continuation& whole = continuationOf(figure(scene));
    return {.first = whole.first, .last = whole.last, .beats = 24};
  }
  [[nodiscard]] Course course(const Scene& scene) const override { return courseOf(scene); }

  static GeodesicPoint pointAt(const Scene& scene, double t) {
    return t >= 0 && t <= 1 ? figure(scene).pointAt(t) : continuationOf(figure(scene)).curve.pointAt(t);
  }

  static Moment momentAtT(const Scene& scene, double t) {
    const GeodesicPoint point = pointAt(scene, t);
    return momentInMetric(*scene.study, figure(scene).metric, point, point.velocity);
  }

  static Chart chartOf(const Scene& scene, const QString& title, const QStringList& names,
                       const std::function<Vector(const GeodesicPoint&)>& values) {
    const Course whole = courseOf(scene);
    return {.title = title,
            .xLabel = "t",
            .series = sampledSeries(scene, names, whole.first, whole.last,
                                    [&](double t) { return values(pointAt(scene, t)); })};
  }

  static Chart coordinatesChart(const Scene& scene) {
    return chartOf(scene, "Variables along the geodesic", variableNames(*scene.study),
                   [](const GeodesicPoint& point) { return point.position.x; });
  }

  static Chart speedChart(const Scene& scene) {
    Chart chart =
        chartOf(scene, "Speed", {"ordinary", "in the metric"}, [&](const GeodesicPoint& point) -> Vector {
          return Eigen::Vector2d(point.velocity.stableNorm(),
                                 figure(scene).metric.speed(point.position, point.velocity));
        });
    chart.series[0].ink.line = scene.theme.faint();
    chart.series[1].ink.line = scene.theme.geodesic();
    return chart;
  }

  static Chart logitsChart(const Scene& scene) {
    return chartOf(scene, "Logits", variableNames(*scene.study),
                   [](const GeodesicPoint& point) { return point.logits; });
  }
};

}  // namespace

const Subject& geodesicSubject() {
  static const GeodesicSubject kSubject;
  return kSubject;
}

}  // namespace dikin
