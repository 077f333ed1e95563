#pragma once

#include <string_view>

#include "core/study/study.h"

namespace dikin {

/// Gauss's curvature K over a region with two free directions, in bands that are `step` wide. The band about
/// zero has no outline. Points are in the problem's variables, so that every view can share the map.
struct CurvatureMap {
  /// Where K is in this band or in one farther from zero.
  struct Band {
    int ordinal = 0;  ///< Its middle is ordinal·step.
    std::vector<Vector> outline;
  };

  std::vector<Vector> outline;  ///< Of the part of the region that is mapped.
  std::vector<Band> bands;      ///< None if the region is flat.
  double step = 0;
  int lowest = 0;  ///< The ordinals that occur, with zero among them.
  int highest = 0;
};

/// Empty if there is one.
std::string_view whyNoCurvatureMap(const Study& study);

const CurvatureMap& curvatureMapOf(const Study& study);

}  // namespace dikin
