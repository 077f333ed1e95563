#pragma once

#include "ui/charts/chart.h"

namespace dikin {

/// The chart as marks, for where no widget can go.
Drawing chartDrawing(const Chart& chart, ChartCursor cursor, const QSizeF& size, const Theme& theme);

}  // namespace dikin
