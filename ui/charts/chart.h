#pragma once

#include <QPointF>
#include <QString>
#include <vector>

#include "ui/scene/plot.h"
#include "ui/scene/scene.h"

namespace dikin {

inline constexpr double kZeroOnLogScale = 1e-200;
inline constexpr std::size_t kMostDots = 60;

Chart gapChart(const Scene& scene);
Chart decrementChart(const Scene& scene);
/// The primal and the dual objective.
Chart valuesChart(const Scene& scene);
/// The method's own chart, or else the decrement.
Chart progressChart(const Scene& scene);
/// Whether the values take the place of the line search: where there is none, or beside the dual.
bool showsValues(const Scene& scene);
/// φ along the Newton direction from one event.
Chart lineSearchChart(const Scene& scene, std::size_t event);
/// Every variable, or a matrix's eigenvalues, along the central path.
Chart variablesChart(const Scene& scene);

/// The event whose line search is shown at the scene's time, and the playhead on that chart.
std::size_t lineSearchEvent(const Scene& scene);
ChartCursor lineSearchCursor(const Scene& scene, const Chart& chart);

/// The event that ends that step.
std::size_t eventAfter(const Study& study, double steps);
double muAtPlayhead(const Scene& scene);

}  // namespace dikin
