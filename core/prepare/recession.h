#pragma once

#include "core/prepare/path_finder.h"
#include "core/proof/proofs.h"

// The ways in which x can run off to infinity, and what the objective does along them.
namespace dikin {

/// With the largest entry ±1 and the others round: halves, thirds, quarters and fifths are kept.
Vector roundedDirection(const Vector& direction);

/// Directions of the linear constraints' recession cone in which f falls at x: the axes, and the steepest
/// one.
std::vector<Vector> downhillDirections(const PathFinder& finder, const Vector& widths, const Vector& x);

/// A proof that f has no lower bound, as the direction in which x runs off. The curves that are tried begin
/// at `inner`, and follow one of the `leads`.
std::optional<Vector> provedRay(const PathFinder& finder, const Setup& setup, const ObjectiveFacts& facts,
                                const Vector& inner, const std::vector<Vector>& leads);

/// One of the directions along which f falls for ever from x, but only to a finite limit.
std::optional<Vector> fadingRay(const PathFinder& finder, const Vector& x,
                                const std::vector<Vector>& directions);

}  // namespace dikin
