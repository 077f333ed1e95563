#pragma once

#include <optional>
#include <vector>

#include "core/proof/proofs.h"

// A curved objective on an open region: is the optimum inside the added sides, beyond them, or nowhere?
namespace dikin {

struct Trial {
  Vector x;                   ///< Near the optimum within the box.
  std::vector<Side> holding;  ///< The closing sides that it presses on, or lies close to.
  double accuracy = 0;        ///< The ε that a run will ask for.

  /// The first point on the path that is well within ε, or else the last.
  struct Close {
    Vector x;
    double gap = kInfinity;
    Matrix axes;  ///< Orthonormal in the norm of φ's Hessian.
  } close;
};

/// Follows the central path until it runs into a closing side, or until rounding hides f's slope.
Trial tryBox(const Setup& setup, const std::vector<Side>& closing, std::optional<double> epsilon,
             const Monitor& monitor);

/// A proof that the closing sides cost a convex f no more than a small share of ε: see Warrant::floor.
std::optional<double> provedFloor(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                                  const std::vector<Side>& closing, const Trial& trial,
                                  const Monitor& monitor);

struct Ray {
  Vector direction;
  bool isProved = true;
};

/// A direction in which the region goes on for ever and f never stops falling. Exact for quadratics with a
/// shape; for other objectives, likely directions from `x` are tried.
std::optional<Ray> improvingRay(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                                const Vector& x, const Monitor& monitor);

}  // namespace dikin
