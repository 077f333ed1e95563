#pragma once

#include "core/study/study.h"

namespace dikin {

/// A function on a region with two free directions, in bands that are `step` wide. The band about `origin`
/// has no outline. Points are in the problem's variables, so that every view can share the map.
struct ColourMap {
  /// Where the function is in this band or in one farther from the origin.
  struct Band {
    int ordinal = 0;  ///< Its middle is origin + ordinal·step.
    std::vector<Vector> outline;
  };

  std::vector<Vector> outline;  ///< Of the part of the region that is mapped.
  std::vector<Band> bands;      ///< None if the function is constant.
  double origin = 0;
  double step = 0;
  int lowest = 0;  ///< The ordinals that occur, with zero among them.
  int highest = 0;
};

/// Empty if the study can have one.
std::string_view whyNoColourMap(const Study& study);

/// The part of the region that is mapped; nothing if it has no area.
std::optional<Face> mappedFace(const Study& study);

std::vector<Vector> inVariables(const Study& study, const Curve& curve);

}  // namespace dikin
