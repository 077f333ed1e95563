#include "ui/charts/size_chart.h"

namespace dikin {

Chart sizeChart(const std::vector<GrowthPoint>& points, const Theme& theme) {
  Series shortSteps{"short steps", {}, {theme.path(), 1.6}, true};
  Series longSteps{"long steps, θ = 0.9", {}, {theme.newton(), 1.6}, true};
  for (const GrowthPoint& point : points) {
    shortSteps.points.emplace_back(point.inequalities, point.shortSteps);
    longSteps.points.emplace_back(point.inequalities, point.longSteps);
  }
  return {.title = "Newton steps for m inequalities",
          .xLabel = "m",
          .isLogX = true,
          .isLogY = true,
          .series = {shortSteps, longSteps},
          .emptyText = "Counting…"};
}

}  // namespace dikin
