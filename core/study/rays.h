#pragma once

#include "core/study/study.h"

namespace dikin {

/// Geodesics of one Riemannian length from a point, one for each of `directions`; all in the picture.
/// Their ends lie on the Riemannian sphere. One that cannot be followed is empty.
std::vector<Curve> geodesicRays(const Study& study, const Position& from,
                                const std::vector<Vector3>& directions, double length, GeodesicSpace within);

/// The central path between two values of μ, measured in the barrier's metric.
struct PathLength {
  double length = 0;
  std::optional<double>
      distance;  ///< Of the geodesic within the feasible set between its ends, if that is found.
};
PathLength measurePath(const Study& study, double fromMu, double toMu, const Monitor& monitor);

}  // namespace dikin
