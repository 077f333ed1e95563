#pragma once

#include "core/study/study.h"

namespace dikin {

/// Geodesics of one Riemannian length from a point, one for each of `directions`; all in the picture.
/// Their ends lie on the Riemannian sphere. One that cannot be followed is empty.
std::vector<Curve> geodesicRays(const Study& study, const Position& from,
                                const std::vector<Vector3>& directions, double length, GeodesicSpace within);

}  // namespace dikin
