#pragma once

#include <array>

#include "core/study/study.h"

namespace dikin {

/// A construction in the whole barrier's metric that shows its kind well in this region, with round numbers
/// where it can. The region must have geodesics. Nothing if it has too few directions. In a solid, `across`
/// holds two directions of the picture that look square to the eye, and the figure lies mostly in their
/// plane.
std::optional<Construction> suggestedConstruction(const Study& study, Construction::Kind kind,
                                                  const std::array<Vector3, 2>& across = {Vector3::UnitX(),
                                                                                          Vector3::UnitY()});

}  // namespace dikin
