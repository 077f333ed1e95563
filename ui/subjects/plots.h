#pragma once

#include "ui/scene/subject.h"

// What the plots of several subjects have in common.

namespace dikin {

/// The variables along the central path. A click shows that point of the path.
Plot variablesPlot();

/// `values` gives one number for each of `names`, at even places from `first` to `last`. Those that are not
/// finite are left out. Beyond a few series, they go without their names.
std::vector<Series> sampledSeries(const Scene& scene, const QStringList& names, double first, double last,
                                  const std::function<Vector(double)>& values);

/// Of the user's own variables.
QStringList variableNames(const Study& study);

/// For a chart against a figure's own parameter.
ChartCursor cursorAlong(const Scene& scene, const Chart& chart);
void pickAlong(Scene& scene, double x);

}  // namespace dikin
