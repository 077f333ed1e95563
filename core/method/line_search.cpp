#include "core/method/line_search.h"
#include "core/model/number_text.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

/// A step leaves at least this share of every slack; a smaller rest would be mostly rounding error.
constexpr double kLeastShareKept = 1e-12;

/// Newton's method squares the error, so a last correction of this relative size leaves about 1e-12.
constexpr double kLastCorrection = 1e-6;

}  // namespace

// φ′ has a pole at the boundary. Newton's method runs on φ′ times the distance to that pole, which is
// nearly linear, and bisects when it would leave the bracket or makes slow progress.
double exactStep(const Newton& newton) {
  constexpr int kMostTrials = 200;
  constexpr int kTrialsBeforeSuspicion = 8;
  const double pole = newton.longestStep();
  if (!std::isfinite(pole)) return 1;
  double low = 0;
  double high = pole * (1 - kLeastShareKept);
  double alpha = std::min(pole / (1 + pole), high);
  for (int trial = 0; trial < kMostTrials; ++trial) {
    const Jet phi = newton.along(alpha);
    (phi.slope < 0 ? low : high) = alpha;
    const double room = pole - alpha;
    const double correction = -phi.slope / (phi.curvature - phi.slope / room);
    const double next = alpha + correction;
    const bool isFinite = std::isfinite(phi.curvature);
    if (isFinite && std::abs(correction) <= kLastCorrection * std::min(alpha, room)) {
      return std::clamp(next, low, high);
    }
    if (high - low <= 1e-15 * high) break;
    const bool isSlow = trial >= kTrialsBeforeSuspicion && trial % 2 == 0;
    alpha = next > low && next < high && !isSlow ? next : (low + high) / 2;
  }
  return low;
}

double dampedStep(const Newton& newton) {
  return std::min(1 / (1 + newton.decrement()), newton.longestStep() * (1 - kLeastShareKept));
}

void centre(Newton& newton, const Monitor& monitor, double goal) {
  constexpr int kMostSteps = 1000;

  constexpr double kQuadraticRegion = 0.1;
  const bool isSelfConcordant = newton.objective().isLinear() || newton.objective().isQuadratic();
  for (int step = 0; step < kMostSteps; ++step) {
    const double before = newton.decrement();
    if (before <= goal) return;
    monitor.throwIfCancelled();
    const double length = newton.lengthInEllipsoid();
    newton.step(before < kQuadraticRegion && isSelfConcordant ? 1 : exactStep(newton));
    // A step that is tiny beside the ellipsoid and does not help has met the rounding error of ∇f/μ.
    const bool isTiny = length < (newton.objective().isLinear() ? 1e-6 : 1e-3);
    const bool isPatient = !isSelfConcordant && length > 1e-11 && step < 50;
    if (isTiny && !isPatient && newton.decrement() > before / 2) return;
  }
  throw NumericalFailure("Newton's method did not reach x(μ) for μ = " + roundedText(newton.mu(), 3) +
                         " in double precision");
}

std::unique_ptr<BarrierPoint> analyticCentre(const BarrierPoint& point, const Monitor& monitor) {
  const Objective none(Problem{.variables = std::vector<Range>(point.position().x.size())});
  Newton newton(none, point, kInfinity);
  centre(newton, monitor);
  return newton.point().clone();
}

}  // namespace dikin
