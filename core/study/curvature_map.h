#pragma once

#include "core/study/colour_map.h"

namespace dikin {

/// Empty if there is one.
std::string_view whyNoCurvatureMap(const Study& study);

/// Of Gauss's curvature.
const ColourMap& curvatureMapOf(const Study& study);

}  // namespace dikin
