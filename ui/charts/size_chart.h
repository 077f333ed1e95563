#pragma once

#include "core/study/growth.h"
#include "ui/charts/chart.h"

namespace dikin {

/// The steps of both barrier methods against the number of sides.
Chart sizeChart(const std::vector<GrowthPoint>& points, const Theme& theme);

}  // namespace dikin
