#include <cmath>

#include "core/dual/prices.h"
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
    if (study.method().holds.newton && event.decrement >= 1) continue;
    if (const double value = Prices(study.prepared, event).dualValue(); std::isfinite(value))
      dual.points.emplace_back(event.steps, value);
  }
  return {.title = "Primal and dual values",
          .xLabel = "k",
          .hasWholeX = true,
          .series = {primal, dual},
          .emptyText = "There is no run"};
}

Chart residualsChart(const Scene& scene) {
  const Theme& theme = scene.theme;
  const bool hasDots = scene.study->run.events.size() <= kMostDots;
  Chart chart{.title = "Residuals",
              .xLabel = "k",
              .isLogY = true,
              .hasWholeX = true,
              .leastFittedY = 2 * kZeroOnLogScale,
              .series = {{"primal", {}, {theme.objective(), 1.4}, hasDots},
                         {"dual", {}, {theme.newton(), 1.4}, hasDots},
                         {scene.worded("⟨value of μ⟩"), {}, {theme.path(), 1.4, Qt::DashLine}}},
              .emptyText = "There is no run"};
  for (const Event& event : scene.study->run.events) {
    const std::array values = {event.primalDual->primalResidual, event.primalDual->dualResidual, event.mu};
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (values[k] >= 0)
        chart.series[k].points.emplace_back(event.steps, std::max(values[k], kZeroOnLogScale));
    }
  }
  return chart;
}

Chart progressChart(const Scene& scene) {
  return scene.study->method().holds.outside ? residualsChart(scene) : decrementChart(scene);
}

bool showsValues(const Scene& scene) {
  const Study& study = *scene.study;
  const Method::Holds& holds = study.method().holds;
  if (holds.duals) return true;
  return holds.barrier && !study.prepared.isCurved() &&
         (scene.view.shows(dualView().key) ||
          (!holds.newton && familyOf(study.problem().options).isLogarithmic()));
}

}  // namespace dikin
