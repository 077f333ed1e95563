#include "core/geometry/path_measure.h"

#include <algorithm>
#include <numeric>

#include "core/method/line_search.h"

namespace dikin {
namespace {

/// x(μ), with its derivative by ln μ.
struct PathSample {
  double mu = 0;
  Position position;
  double speed = 0;  ///< In the metric.
  Vector heading;    ///< A unit vector in the user's variables. It is empty where the path stands still.
};

/// The length of the curve on the unit sphere that passes through three headings at even intervals. It is
/// taken to be the shadow of a parabola, which also finds a turn that goes out and comes back between them.
double turnThrough(const Vector& first, const Vector& middle, const Vector& last) {
  constexpr int kPieces = 16;
  if (first.size() == 0 || middle.size() == 0 || last.size() == 0) return 0;

  const Vector slope = (last - first) / 2;
  const Vector bend = (first + last) / 2 - middle;
  double angle = 0;
  Vector before = first;
  for (int k = 1; k <= kPieces; ++k) {
    const double s = 2.0 * k / kPieces - 1;
    const Vector heading = middle + s * slope + s * s * bend;
    angle += angleBetween(before, heading);
    before = heading;
  }
  return angle;
}

/// Simpson's rule in ln μ.
PathMeasure simpsonsRule(const PathSample& first, const PathSample& middle, const PathSample& last) {
  const double span = std::log(first.mu / last.mu);
  return {span * (first.speed + 4 * middle.speed + last.speed) / 6,
          turnThrough(first.heading, middle.heading, last.heading)};
}

/// Measures the path downwards. A path can make all its turns within one decade of μ, so each panel is halved
/// until that no longer changes the result.
class PathSurveyor {
 public:
  PathSurveyor(const Setup& setup, const PathPoint& start, const Monitor& monitor)
      : newton_(*setup.objective, *setup.centre, start.mu),
        ownVariables_(setup.problem->ownVariableCount()),
        mostHalvings_(setup.form->freeDirections() <= kMostFinelyTracedDirections ? 10 : 0),
        monitor_(monitor),
        here_(sampleAt(start)) {}

  /// From the last point to this one, whose μ must not be larger.
  PathMeasure walkTo(const PathPoint& goal) {
    constexpr double kWidestPanel = 1;  // In ln μ.
    const int panels = static_cast<int>(std::ceil(std::log(here_.mu / goal.mu) / kWidestPanel));
    PathMeasure whole;
    for (int left = panels; left > 0; --left) {
      const double mu = here_.mu * std::pow(goal.mu / here_.mu, 1.0 / left);
      PathSample next = left == 1 ? sampleAt(goal) : sampleFrom(here_, mu);
      whole = whole + measure(here_, halfway(here_, next), next, mostHalvings_);
      here_ = std::move(next);
    }
    return whole;
  }

 private:
  PathMeasure measure(const PathSample& first, const PathSample& middle, const PathSample& last,
                      int halvings) {
    constexpr double kPanelError = 1e-6;
    constexpr double kTooShortToErr = 0.02;  // As a length, and as an angle.
    const PathMeasure coarse = simpsonsRule(first, middle, last);
    const bool isShort =
        std::max({coarse.length, coarse.turning, std::log(first.mu / last.mu)}) < kTooShortToErr;
    if (halvings == 0 || isShort) return coarse;

    const PathSample early = halfway(first, middle);
    const PathSample late = halfway(middle, last);
    const PathMeasure fine = simpsonsRule(first, early, middle) + simpsonsRule(middle, late, last);
    if (std::abs(fine.length - coarse.length) + std::abs(fine.turning - coarse.turning) < kPanelError)
      return fine;
    return measure(first, early, middle, halvings - 1) + measure(middle, late, last, halvings - 1);
  }

  PathSample halfway(const PathSample& first, const PathSample& last) {
    return sampleFrom(first, std::sqrt(first.mu) * std::sqrt(last.mu));
  }

  PathSample sampleAt(const PathPoint& point) {
    newton_.moveTo(point.position);
    newton_.setMu(point.mu);
    return presentSample();
  }

  PathSample sampleFrom(const PathSample& nearby, double mu) {
    monitor_.throwIfCancelled();
    try {
      newton_.moveTo(nearby.position);
      newton_.setMu(nearby.mu);
      newton_.predict(mu);
      centre(newton_, monitor_);
      return presentSample();
    } catch (const NumericalFailure&) {
      // Rounding sets a floor under μ. By then the path runs straight, at a steady speed.
      return {mu, nearby.position, nearby.speed, nearby.heading};
    }
  }

  PathSample presentSample() {
    constexpr double kStandstill = 1e-10;  // The direction of a slower motion may be rounding.
    const double speed = newton_.mu() * newton_.pathSpeed();
    const Vector tangent = newton_.pathTangent().x;
    const Vector own = tangent.head(ownVariables_);
    const bool isMoving = speed > kStandstill && own.stableNorm() > kStandstill * tangent.stableNorm();
    return {newton_.mu(), newton_.point().position(), speed, isMoving ? own.stableNormalized() : Vector()};
  }

  Newton newton_;
  Index ownVariables_;
  int mostHalvings_;
  const Monitor& monitor_;
  PathSample here_;
};

}  // namespace

std::vector<PathMeasure> measurePath(const Setup& setup, const std::vector<PathPoint>& points,
                                     const Monitor& monitor) {
  std::vector<PathMeasure> measures(points.size());
  if (points.empty() || isConstantOnRegion(setup)) return measures;

  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return points[a].mu > points[b].mu; });

  PathSurveyor surveyor(setup, points[order.front()], monitor);
  PathMeasure fromTop;
  for (const std::size_t k : order) {
    fromTop = fromTop + surveyor.walkTo(points[k]);
    measures[k] = fromTop;
  }

  const PathMeasure first = measures.front();
  for (PathMeasure& each : measures)
    each = {std::abs(each.length - first.length), std::abs(each.turning - first.turning)};
  return measures;
}

}  // namespace dikin
