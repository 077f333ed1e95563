#pragma once

#include <functional>

#include "ui/scene/drawing.h"

namespace dikin {

struct Scene;

struct Series {
  QString name;  ///< Empty for one that needs no entry in the legend.
  std::vector<QPointF> points;
  Ink ink;
  bool hasDots = false;
};

/// What a chart shows, as plain data.
struct Chart {
  QString title;
  QString xLabel;
  bool isLogX = false;
  bool isLogY = false;
  bool isReversed = false;  ///< For μ, which falls as the run goes on.
  bool hasWholeX = false;
  double leastFittedY = -kInfinity;  ///< Lower points are off the chart, with the lines running down to them.
  std::vector<Series> series;
  QString emptyText;  ///< Why there is nothing to show.
};

/// Where the playhead is on a chart: a vertical line, and a dot if the height is a number.
struct ChartCursor {
  double x = kNotANumber;
  double y = kNotANumber;
};

/// A chart that follows the playhead. The Plots panel, the figure of the charts and the web page all show
/// these.
struct Plot {
  std::string_view name;  ///< In lessons.
  QString (*tip)(const Scene& scene) = nullptr;
  Chart (*chart)(const Scene& scene) = nullptr;
  ChartCursor (*cursor)(const Scene& scene, const Chart& chart) = nullptr;
  /// Moves the playhead to a value of the horizontal axis. Null if a click does nothing.
  void (*pick)(Scene& scene, double x) = nullptr;
  /// Null if it is always shown, unless a lesson names others.
  bool (*isUsual)(const Scene& scene) = nullptr;
  /// For a chart that changes as the playhead moves: a number that changes when it does.
  std::size_t (*edition)(const Scene& scene) = nullptr;
};

}  // namespace dikin
