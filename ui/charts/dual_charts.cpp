#include <cmath>

#include "core/dual/multipliers.h"
#include "ui/charts/chart.h"

namespace dikin {

Chart valuesChart(const Scene& scene) {
  const Study& study = *scene.study;
  const bool hasDots = study.run.events.size() <= kMostDots;
  Series primal{"primal", {}, {scene.theme.objective(), 1.4}, hasDots};
  Series dual{"dual", {}, {scene.theme.newton(), 1.4}, hasDots};
  for (const Event& event : study.run.events) {
    if (event.kind == EventKind::Reduce) continue;
    primal.points.emplace_back(event.steps, event.objective);
    // Farther from the path, Newton's estimate of λ need not be feasible, and its value bounds nothing.
    if (study.method().minimisesPhi() && event.decrement >= 1) continue;
    if (const double value = Multipliers(study.prepared, event).dualValue(); std::isfinite(value))
      dual.points.emplace_back(event.steps, value);
  }
  return {.title = "Primal and dual values",
          .xLabel = "k",
          .hasWholeX = true,
          .series = {primal, dual},
          .emptyText = "There is no run"};
}

Chart progressChart(const Scene& scene) {
  const Study& study = *scene.study;
  const std::optional<QuantityChart>& own = study.method().chart;
  if (!own) return decrementChart(scene);

  Chart chart{.title = QString::fromUtf8(own->title),
              .xLabel = "k",
              .isLogY = own->isLogarithmic,
              .hasWholeX = true,
              .leastFittedY = own->isLogarithmic ? 2 * kZeroOnLogScale : -kInfinity,
              .emptyText = "There is no run"};
  const Theme& theme = scene.theme;
  const std::array<Ink, 3> inks{
      {{theme.objective(), 1.4}, {theme.newton(), 1.4}, {theme.path(), 1.4, Qt::DashLine}}};
  for (const Quantity& quantity : own->series) {
    const Ink& ink = inks[chart.series.size() % inks.size()];
    Series series{own->series.size() > 1 ? scene.worded(QString::fromUtf8(quantity.label)) : QString(),
                  {},
                  ink,
                  ink.style == Qt::SolidLine && study.run.events.size() <= kMostDots};
    for (const Event& event : study.run.events) {
      const double value = quantity.at(event, study.problem().options);
      if (std::isfinite(value))
        series.points.emplace_back(event.steps,
                                   own->isLogarithmic ? std::max(value, kZeroOnLogScale) : value);
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

bool showsValues(const Scene& scene) {
  const Study& study = *scene.study;
  const Method& method = study.method();
  if (method.isPrimalDual()) return true;
  return method.isInterior() && !study.prepared.isCurved() &&
         (scene.view.shows(dualView().key) ||
          (!method.minimisesPhi() && familyOf(study.problem().options).isLogarithmic()));
}

}  // namespace dikin
