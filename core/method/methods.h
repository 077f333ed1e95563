#pragma once

#include <optional>
#include <string>

#include "core/method/setup.h"
#include "core/method/trajectory.h"
#include "core/model/monitor.h"
#include "core/model/options.h"

namespace dikin {

/// The reason why a method cannot solve a problem, or nothing if it can.
std::optional<std::string> whyNotApplicable(MethodKind method, const Problem& problem);

Trajectory runMethod(const Setup& setup, const Options& options, const Monitor& monitor);

/// The long-step path-following algorithm of section 7.2.
Trajectory longStep(const Setup& setup, const Options& options, const Monitor& monitor);

/// Path following with one full Newton step after each small reduction of μ.
Trajectory shortStep(const Setup& setup, const Options& options, const Monitor& monitor);
/// Its θ = 1/(9√ν).
double shortStepTheta(const Setup& setup);

/// Dikin's method: go to the best point of the ellipsoid, and repeat. It has no μ.
Trajectory affineScaling(const Setup& setup, const Options& options, const Monitor& monitor);
/// The share of the ellipsoid's radius that it uses. The log barrier's whole ellipsoid can touch a side.
inline constexpr double kAffineReach = 0.95;

/// Mehrotra's predictor-corrector, from a feasible x. The setup must have the log barrier.
Trajectory primalDual(const Setup& setup, const Options& options, const Monitor& monitor);

/// The vertices that GLPK's simplex method visits under Dantzig's rule.
Trajectory simplex(const Setup& setup, const Options& options, const Monitor& monitor);

}  // namespace dikin
