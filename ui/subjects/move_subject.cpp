#include <QtMath>

#include "core/report/csv.h"
#include "core/study/explanation.h"
#include "ui/scene/following.h"
#include "ui/scene/framing.h"
#include "ui/scene/typography.h"
#include "ui/subjects/figure_subject.h"
#include "ui/subjects/plots.h"

namespace dikin {
namespace {

constexpr double kDegreesOfTurn = 360;

/// Lemma 7.2. The vector d turns once round, so that x + d draws the ellipsoid and expₓ(d) the ball.
class MoveSubject final : public FigureSubject<Move> {
 public:
  MoveSubject()
      : FigureSubject({.key = "ellipsoid",
                       .title = "Ellipsoid",
                       .explanation = "Drag a step d, and see whether x + d stays feasible, as Lemma 7.2 "
                                      "promises within the Dikin ellipsoid",
                       .table = "ellipsoid and the ball",
                       .file = "ellipsoid",
                       .layer = Layer::Geodesics,
                       .construction = Construction::Kind::Move}) {}

  [[nodiscard]] std::optional<Moment> moment(const Scene& scene) const override {
    const Move& move = figure(scene);
    return momentInMetric(*scene.study, scene.study->setup().metric(), {move.from}, move.vector);
  }

  [[nodiscard]] Extent window(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    return closerOnEllipsoid(fit, moment, std::max(1.0, figure(scene).norm)).merged(reachOf(scene, moment));
  }
  [[nodiscard]] Extent wholeWindow(const Scene& scene, const Framing& fit,
                                   const Moment& moment) const override {
    return fit.window.merged(reachOf(scene, moment));
  }
  [[nodiscard]] Extent closeUp(const Scene& scene, const Framing& fit, const Moment& moment) const override {
    const double radius = 1.4 * std::max(1.0, figure(scene).norm);
    return usableWindow(around(moment.point, radius * moment.ellipsoid.rowwise().norm()), fit.units,
                        scene.study->embedding.dimension);
  }

  // The vector and its two ends need more room than an ellipsoid alone does.
  [[nodiscard]] SecondView secondView(const Scene& scene, const Moment& moment) const override {
    const Framing fit = fitFraming(*scene.study);
    const bool isSmall =
        sizeOf(closeUp(scene, fit, moment), fit.units) < 0.45 * sizeOf(fit.window, fit.units);
    return {false, fit.isSpatial && isSmall ? 1.0 : 0.0};
  }

  [[nodiscard]] QString sentence(const Scene& scene) const override {
    const Move move = turned(scene);
    const QString norm = "‖d‖ = " + numberText(move.norm, 3);
    if (!move.isInside)
      return norm +
             ", and x + d is not inside the feasible region. But the end of the geodesic, expₓ(d), is still "
             "inside.";
    if (!scene.study->setup().barrier->isSelfConcordant())
      return norm +
             ", and x + d is strictly feasible. This barrier need not be self-concordant, so Lemma 7.2 does "
             "not promise "
             "that.";
    return move.norm < 1 ? norm +
                               " is less than 1, so by Lemma 7.2 the point x + d is strictly feasible, "
                               "whichever way d points."
                         : norm +
                               " is not less than 1, so Lemma 7.2 promises nothing. In this direction, x + d "
                               "happens to be strictly feasible anyway.";
  }

  [[nodiscard]] Explanation explanation(const Scene& scene) const override {
    return explainMove(*scene.study, turned(scene));
  }

  [[nodiscard]] std::span<const Plot> plots() const override {
    static const auto kPlots = std::to_array<Plot>({
        {"reach-chart",
         [](const Scene&) -> QString {
           return "The norm of the longest vector that stays in the region, in each direction. By Lemma 7.2 "
                  "it is "
                  "never below 1";
         },
         reachChart, cursorAlong, pickAlong},
    });
    return kPlots;
  }

  [[nodiscard]] std::string csv(const Scene& scene, CsvStyle style) const override {
    return moveCsv(scene.study->prepared, figure(scene), style);
  }

 private:
  [[nodiscard]] Course course(const Scene& /*scene*/) const override {
    return {.name = "degrees turned", .last = kDegreesOfTurn, .beats = 12};
  }

  /// What x + d passes through as d turns, so that a tip outside the region stays in the picture.
  static Extent reachOf(const Scene& scene, const Moment& moment) {
    constexpr double kLongestShown = 30;  // A longer vector would leave the region a speck.
    return around(moment.point,
                  1.03 * std::min(figure(scene).norm, kLongestShown) * moment.ellipsoid.rowwise().norm());
  }

  [[nodiscard]] Move turned(const Scene& scene) const {
    return turnedMove(scene.study->prepared, figure(scene), qDegreesToRadians(along(scene)));
  }

  static Chart reachChart(const Scene& scene) {
    const Move& move = figure(scene);
    const double highest = 8 * std::max(1.0, move.norm);  // An open region has directions without an end.
    Chart chart{.title = "Norm", .xLabel = "°"};
    chart.series = sampledSeries(
        scene, {"to the boundary", "of d", "1"}, 0, kDegreesOfTurn, [&](double degrees) -> Vector {
          const double reach = normToBoundary(scene.study->prepared, move, qDegreesToRadians(degrees));
          return Vector3(std::min(reach, highest), move.norm, 1);
        });
    chart.series[0].ink = {scene.theme.boundary(), 1.6};
    chart.series[1].ink = {scene.theme.newton(), 1.6};
    chart.series[2].ink = {scene.theme.ellipsoid(), 1.2, Qt::DashLine};
    return chart;
  }
};

}  // namespace

const Subject& moveSubject() {
  static const MoveSubject kSubject;
  return kSubject;
}

}  // namespace dikin
