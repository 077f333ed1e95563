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

/// A function whose root is sought, with its slope, at one α.
struct Sample {
  double alpha = 0;
  double value = 0;
  double slope = 0;
};

/// Halley's correction, with the second derivative of the cubic through both samples; or else Newton's.
double correctionAt(const Sample& here, const Sample& before) {
  const double span = here.alpha - before.alpha;
  const double newton = -here.value / here.slope;
  const double halfCurvature =
      ((2 * here.slope + before.slope) * span - 3 * (here.value - before.value)) / (span * span);
  const double correction = newton * halfCurvature / here.slope;
  return std::abs(correction) < 0.5 ? newton / (1 + correction) : newton;
}

}  // namespace

double stepLimit(const Newton& newton, const std::function<bool(const Jet& phi)>& isShort) {
  constexpr double kFarthest = 1e100;
  if (std::isfinite(newton.longestStep())) return newton.longestStep();
  double alpha = 1;
  while (alpha < kFarthest && isShort(newton.along(alpha))) alpha *= 4;
  return 2 * alpha;
}

// φ′ has a pole at the boundary. The search runs on φ′ times the distance to that pole, which is nearly
// linear, and bisects when it would leave the bracket or makes slow progress.
double exactStep(const Newton& newton) {
  constexpr int kMostTrials = 200;
  constexpr int kTrialsBeforeSuspicion = 8;
  constexpr double kClosedBracket = 1e-15;  // Its ends are neighbouring numbers.
  if (newton.decrement() == 0) return 1;
  const double pole = stepLimit(newton, [](const Jet& phi) { return phi.slope < 0; });
  double low = 0;
  double high = pole * (1 - kLeastShareKept);
  double alpha = std::min(pole / (1 + pole), high);
  const double squared = newton.decrement() * newton.decrement();  // −φ′(0), and φ″(0).
  Sample before{0, -squared * pole, squared * (pole + 1)};
  for (int trial = 0; trial < kMostTrials; ++trial) {
    const Jet phi = newton.along(alpha);
    (phi.slope < 0 ? low : high) = alpha;
    const double room = pole - alpha;
    const Sample here{alpha, phi.slope * room, phi.curvature * room - phi.slope};
    const double correction = correctionAt(here, before);
    before = here;
    const double next = alpha + correction;
    const bool isFinite = std::isfinite(phi.curvature);
    if (isFinite && std::abs(correction) <= kLastCorrection * std::min(alpha, room)) {
      return std::clamp(next, low, high);
    }
    if (high - low <= kClosedBracket * high) break;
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
  constexpr double kTinyCurvedStep = 1e-3;  // A curved one's has more.
  constexpr double kHopelessStep = 1e-11;   // Shorter steps cannot even leave a flat spot.
  // In the ellipsoid; a linear objective's slope has little rounding.
  constexpr double kTinyLinearStep = 1e-6;

  constexpr double kQuadraticRegion = 0.1;
  const bool isSelfConcordant = (newton.objective().isLinear() || newton.objective().isQuadratic()) &&
                                newton.point().isSelfConcordant();
  const bool isExact = newton.objective().isLinear() && newton.point().isPolyhedral();
  for (int step = 0; step < kMostSteps; ++step) {
    const double before = newton.decrement();
    if (before <= goal) return;
    monitor.throwIfCancelled();
    const double length = newton.lengthInEllipsoid();
    newton.step(before < kQuadraticRegion && isSelfConcordant ? 1 : exactStep(newton));
    // A step that is tiny beside the ellipsoid and does not help has met the rounding error of ∇f/μ.
    const bool isTiny = length < (isExact ? kTinyLinearStep : kTinyCurvedStep);
    const bool isPatient = !isSelfConcordant && length > kHopelessStep && step < 50;
    if (isTiny && !isPatient && newton.decrement() > before / 2) return;
  }
  throw NumericalFailure("Newton's method did not reach x(μ) for μ = " + roundedText(newton.mu(), 3) +
                         " in double precision");
}

std::unique_ptr<BarrierPoint> analyticCentre(std::unique_ptr<BarrierPoint> start, const Monitor& monitor) {
  const Objective none(Problem{.variables = std::vector<Range>(start->position().x.size())});
  Newton newton(none, std::move(start), kInfinity);
  centre(newton, monitor);
  return std::move(newton).takePoint();
}

}  // namespace dikin
