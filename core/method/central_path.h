#pragma once

#include <vector>

#include "core/method/setup.h"
#include "core/model/monitor.h"
#include "core/model/options.h"

namespace dikin {

/// The path is followed at least this far.
inline constexpr double kPathEndMu = 1e-12;

/// Beyond this many free directions a sample is dear and its picture only a shadow, so fewer are taken.
inline constexpr Index kMostFinelyTracedDirections = 30;

/// x(μ), with objective and barrier there; the objective in the user's sense.
struct PathPoint {
  double mu = 0;
  Position position;
  double objective = 0;
  double barrier = 0;
};

/// Samples of the central path, μ falling, close enough to look smooth at the scale of the Dikin ellipsoid.
struct CentralPath {
  std::vector<PathPoint> points;
  std::vector<Position> tangents;  ///< Derivatives by μ.

  /// x(μ) by cubic interpolation; beyond the samples, the nearer end.
  [[nodiscard]] Position at(double mu) const;
  [[nodiscard]] Vector xAt(double mu) const;
};

/// True if every feasible point is optimal because f is linear and constant there, or there is only one.
bool isConstantOnRegion(const Setup& setup);

/// How much lower μ must go than under the log barrier for the path to come as close to its end.
double deepeningOf(const Setup& setup);

/// A μ at which the analytic centre's decrement is about `decrement`; 1 if the centre is optimal.
/// An open region has no centre, and gets a μ that is as far along its path.
double muForDecrement(const Setup& setup, double decrement);
/// The user's μ₀, or one at which the centre's decrement is about τ/2. At exactly that, halving μ would
/// leave rounding to decide whether the decrement has reached τ.
inline double firstMu(const Setup& setup, const Options& options) {
  if (options.mu0) return *options.mu0;
  return setup.hasAnalyticCentre() ? muForDecrement(setup, 0.52 * options.tau) : setup.anchorMu;
}

/// From the analytic centre, or from afar, down to kPathEndMu, or to `endMu` or further if that is needed to
/// reach the end.
CentralPath traceCentralPath(const Setup& setup, const Monitor& monitor, double endMu = kPathEndMu);

/// x(μ) at each given μ, in the given order.
std::vector<PathPoint> pathPointsAt(const Setup& setup, const std::vector<double>& mus,
                                    const Monitor& monitor);

/// `count` values of μ, evenly spaced in log μ over the whole path.
std::vector<double> evenlySpacedMus(const Setup& setup, int count);

}  // namespace dikin
