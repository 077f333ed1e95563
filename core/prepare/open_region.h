#pragma once

#include <optional>
#include <vector>

#include "core/linear/polyhedron.h"
#include "core/method/setup.h"
#include "core/model/monitor.h"

// A curved objective on an open region: is the optimum inside the added sides, beyond them, or nowhere?
namespace dikin {

struct Trial {
  Vector x;                   ///< Near the optimum within the box.
  std::vector<Side> holding;  ///< The closing sides that it presses on, or lies close to.
};

/// Follows the central path until it runs into a closing side, or until rounding hides f's slope.
Trial tryBox(const Setup& setup, const std::vector<Side>& closing, const Monitor& monitor);

/// A direction in which the region goes on for ever and f never stops falling. Exact for quadratics;
/// for other objectives, likely directions from `x` are tried.
std::optional<Vector> improvingRay(const Setup& setup, const Polyhedron& region, const Vector& x,
                                   const Monitor& monitor);

}  // namespace dikin
