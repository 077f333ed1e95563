#pragma once

#include <optional>

#include "core/linear/polyhedron.h"
#include "core/method/setup.h"
#include "core/model/monitor.h"
#include "core/proof/quadratic_shape.h"

// What can be proved of a curved objective on the region as it was written.
namespace dikin {

struct ObjectiveFacts {
  bool isConvex = false;           ///< Otherwise it is neither proved nor refuted.
  double lowerBound = -kInfinity;  ///< No value is lower.
  Vector spread;  ///< Of a clearly definite quadratic: how far each variable can go before f bends up by ½.
  std::optional<QuadraticShape> shape;  ///< Of any other quadratic, if it is convex and not too large.
};

/// Throws InputError if the objective is shown not to be convex.
ObjectiveFacts examineObjective(const Setup& setup, const Polyhedron& region, const Monitor& monitor);

}  // namespace dikin
