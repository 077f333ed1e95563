#include "ui/charts/chart.h"

#include <algorithm>
#include <cmath>

#include "core/study/moment.h"
#include "ui/scene/run_names.h"
#include "ui/scene/subject.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

Series seriesOf(const Study& study, double Event::*quantity, const Ink& ink) {
  Series series{.ink = ink, .hasDots = study.run.events.size() <= kMostDots && ink.style == Qt::SolidLine};
  for (const Event& event : study.run.events) {
    const double value = event.*quantity;
    if (value >= 0) series.points.emplace_back(event.steps, std::max(value, kZeroOnLogScale));
  }
  return series;
}

Chart stepChart(const Scene& scene, const QString& title, double Event::*quantity, const QColor& colour) {
  constexpr int kMostUnevenRuns = 4;  // Beyond this ratio, the longest run would squash the shortest.
  Chart chart{
      .title = title, .xLabel = "k", .isLogY = true, .hasWholeX = true, .leastFittedY = 2 * kZeroOnLogScale};
  chart.series.push_back(seriesOf(*scene.study, quantity, {colour, 1.2}));
  int fewest = scene.study->run.newtonSteps;
  int most = fewest;
  for (std::size_t k = 0; k < scene.pinned.size(); ++k) {
    const Study& other = *scene.pinned[k].study;
    chart.series.push_back(seriesOf(other, quantity, {scene.theme.run(k), 1.5, Theme::seriesStyle(k)}));
    fewest = std::min(fewest, other.run.newtonSteps);
    most = std::max(most, other.run.newtonSteps);
  }
  chart.isLogX = most > kMostUnevenRuns * std::max(fewest, 10);
  for (Series& series : chart.series) {
    if (chart.isLogX) std::erase_if(series.points, [](const QPointF& point) { return point.x() == 0; });
  }
  return chart;
}

/// A step that happens to land on x(μ) leaves only rounding error, which would flatten the rest of the chart.
/// But Newton's method takes a small decrement δ to about δ², and that fall is what the chart is for.
double leastDecrementToShow(const Trajectory& run) {
  constexpr double kShareOfSquare = 1e-3;  // The constant before δ² depends on the problem.
  constexpr double kRounding = 1e-17;
  double least = kUnseenDecrement;
  for (std::size_t k = 1; k < run.events.size(); ++k) {
    const double before = run.events[k - 1].decrement;
    if (run.events[k].isMove()) least = std::fmin(least, kShareOfSquare * before * before);
  }
  return std::max(least, kRounding);
}

void addLevel(Chart& chart, const Scene& scene, const QString& name, double level) {
  double last = 2;
  for (const Series& series : chart.series)
    last = std::max(last, series.points.empty() ? 0 : series.points.back().x());
  if (!chart.series[0].points.empty())
    chart.series.push_back(
        {name, {{chart.isLogX ? 1.0 : 0.0, level}, {last, level}}, {scene.theme.path(), 1, Qt::DashLine}});
}

}  // namespace

Chart gapChart(const Scene& scene) {
  const bool isCertified =
      scene.study->run.isCertified &&
      std::ranges::all_of(scene.pinned, [](const auto& pinned) { return pinned.study->run.isCertified; });
  Chart chart = stepChart(scene, isCertified ? "Certified gap after k steps" : "Estimated gap after k steps",
                          &Event::gap, scene.theme.ink());
  if (!scene.pinned.empty()) chart.series[0].name = nameOfPresentRun(scene);
  for (std::size_t k = 0; k < scene.pinned.size(); ++k) chart.series[k + 1].name = scene.pinned[k].name;
  addLevel(chart, scene, "ε", scene.study->run.epsilon);
  chart.emptyText = scene.study->run.hasResult()
                        ? "The start is optimal"
                        : (scene.study->hasRun() ? "With no optimum there is no gap" : "There is no run");
  return chart;
}

Chart decrementChart(const Scene& scene) {
  Chart chart =
      stepChart(scene, scene.study->method().isPrimalDual() ? "Newton's decrement for φ" : "Decrement ‖p‖",
                &Event::decrement, scene.theme.newton());
  chart.leastFittedY = leastDecrementToShow(scene.study->run);
  for (const PinnedRun& pinned : scene.pinned)
    chart.leastFittedY = std::min(chart.leastFittedY, leastDecrementToShow(pinned.study->run));
  if (scene.study->method().reads("tau")) addLevel(chart, scene, "τ", scene.study->problem().options.tau);
  chart.emptyText = scene.study->hasRun() ? "This run has no decrement to show" : "There is no run";
  return chart;
}

std::size_t lineSearchEvent(const Scene& scene) {
  const std::vector<Event>& events = scene.study->run.events;
  const std::size_t event = std::min(static_cast<std::size_t>(scene.time), events.size() - 1);
  // Between steps, the one just taken stays on show.
  const bool isAboutToMove = event + 1 < events.size() && events[event + 1].isMove();
  return !isAboutToMove && events[event].isMove() ? event - 1 : event;
}

Chart lineSearchChart(const Scene& scene, std::size_t event) {
  Chart chart{.title = "Line search on φ", .xLabel = "α", .emptyText = "No line search here"};
  const LineProfile line = scene.study->hasRun() ? lineProfileAt(*scene.study, event) : LineProfile();
  if (line.alphas.empty()) return chart;
  const double depth = -std::ranges::min(line.changes);
  Series phi{.ink = {scene.theme.newton(), 1.6}};
  Series model{"model", {}, {scene.theme.faint(), 1, Qt::DashLine}};
  for (std::size_t k = 0; k < line.alphas.size(); ++k) {
    const double alpha = line.alphas[k];
    const double predicted = line.decrement * line.decrement * alpha * (alpha / 2 - 1);
    if (line.changes[k] <= 0.4 * depth) phi.points.emplace_back(alpha, line.changes[k]);
    if (predicted <= 0.4 * depth && predicted >= -1.6 * depth) model.points.emplace_back(alpha, predicted);
  }
  chart.series = {phi, model};
  if (line.boundary < 1.01 * line.alphas.back()) {
    chart.series.push_back(
        {"boundary", {{line.boundary, -depth}, {line.boundary, 0.4 * depth}}, {scene.theme.boundary(), 1.6}});
  }
  return chart;
}

ChartCursor lineSearchCursor(const Scene& scene, const Chart& chart) {
  const std::vector<Event>& events = scene.study->run.events;
  if (chart.series.empty() || chart.series[0].points.size() < 2) return {};
  const std::size_t event = lineSearchEvent(scene);
  const double part = std::clamp(scene.time - static_cast<double>(event), 0.0, 1.0);
  const double alpha =
      event + 1 < events.size() && events[event + 1].isMove() ? eased(part) * events[event + 1].alpha : 0;
  const std::vector<QPointF>& points = chart.series[0].points;
  const auto after = std::find_if(points.begin() + 1, points.end() - 1,
                                  [&](const QPointF& point) { return point.x() >= alpha; });
  const QPointF before = *(after - 1);
  return {alpha, before.y() + (alpha - before.x()) / (after->x() - before.x()) * (after->y() - before.y())};
}

Chart variablesChart(const Scene& scene) {
  constexpr Index kMostNamed = 8;
  const Study& study = *scene.study;
  const auto& matrix = study.problem().matrix;
  Chart chart{.title = matrix ? "Eigenvalues along the central path" : "Variables along the central path",
              .xLabel = scene.worded("⟨μ⟩"),
              .isLogX = true,
              .isReversed = !scene.notation().invertsMu(),
              .emptyText = "There is no central path"};
  if (study.path.points.empty()) return chart;
  const Index count = matrix ? matrix->size : study.problem().variableCount();
  const double firstMu = 10 * std::fmax(study.run.events[0].mu, muForDecrement(study.setup(), 0.2));
  for (Index j = 0; j < count; ++j) {
    Series series{.ink = {scene.theme.series(j + 1), count <= kMostNamed ? 1.6 : 1,
                          j < 6 || count > kMostNamed ? Qt::SolidLine : Qt::DashLine}};
    if (count <= kMostNamed)
      series.name = symbolText(matrix ? "λ" + std::to_string(j + 1) : study.problem().variables[j].name);
    for (const PathPoint& point : study.path.points) {
      const Slacks& slacks = point.position.slacks;
      if (point.mu <= firstMu)
        series.points.emplace_back(scene.notation().of(point.mu),
                                   matrix ? slacks(slacks.rows() - count + j, 0) : point.position.x[j]);
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

std::size_t eventAfter(const Study& study, double steps) {
  const std::vector<Event>& events = study.run.events;
  return static_cast<std::size_t>(std::ranges::lower_bound(events, std::round(steps), {}, &Event::steps) -
                                  events.begin());
}

double muAtPlayhead(const Scene& scene) {
  if (const std::optional<double> mu = muOnPath(scene)) return *mu;
  return scene.study->hasRun() ? momentAt(*scene.study, scene.time).mu : kNotANumber;
}

}  // namespace dikin
