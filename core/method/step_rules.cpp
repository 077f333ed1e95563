#include "core/method/step_rules.h"

#include <algorithm>
#include <array>

#include "core/method/line_search.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

double backtrackingStep(const Newton& state, const Options& /*options*/) {
  constexpr double kShareOfPrediction = 0.01;
  constexpr int kMostHalvings = 60;
  const double fall = kShareOfPrediction * state.decrement() * state.decrement();
  double alpha = 1;
  for (int halving = 0; halving < kMostHalvings; ++halving, alpha /= 2) {
    if (alpha < state.longestStep() && state.along(alpha).value <= -alpha * fall) return alpha;
  }
  return dampedStep(state);  // Rounding hides the fall in φ.
}

bool risesAt(const Newton& state, double alpha) {
  const Vector p = state.direction();
  return !(state.objective().at(state.point().position().x + alpha * p).along(p).slope <= 0);
}

/// Halves the step until f no longer rises at its end, where the model has misjudged a general f.
double ellipsoidStep(const Newton& state, const Options& options) {
  constexpr double kUsualReach = 0.95;    // The log barrier's whole ellipsoid can touch an inequality.
  constexpr double kShortestStep = 1e-9;  // Shorter ones are left to the watch for stalls.
  const double reach = options.fraction.value_or(kUsualReach);
  double alpha = state.point().isSelfConcordant() ? reach : reach * std::min(1.0, state.longestStep());
  if (state.objective().isLinear() || state.objective().isQuadratic()) return alpha;
  while (alpha > kShortestStep && risesAt(state, alpha)) alpha /= 2;
  return alpha;
}

/// A curved f stops it sooner, at the least value on the line.
double boundaryStep(const Newton& state, const Options& options) {
  constexpr double kSureFraction = 2.0 / 3;  // Up to this, the method converges on degenerate problems too.
  constexpr double kFarthest = 1e6;          // In ellipsoids, where no inequality is in the way.
  constexpr int kBisections = 70;
  double high = std::min(options.fraction.value_or(kSureFraction) * state.longestStep(), kFarthest);
  if (state.objective().isLinear() || !risesAt(state, high)) return high;
  double low = 0;
  for (int bisection = 0; bisection < kBisections; ++bisection)
    (risesAt(state, (low + high) / 2) ? high : low) = (low + high) / 2;
  return low;
}

}  // namespace

std::span<const StepRule> stepRules() {
  static constexpr auto kRules = std::to_array<StepRule>({
      {"exact", "Exact α", "The step length $α$ minimises $φ$ along $p$",
       [](const Newton& state, const Options&) { return exactStep(state); }, true},
      {"damped", "Damped", "The damped step $α = 1/(1 + ‖p‖)$",
       [](const Newton& state, const Options&) { return dampedStep(state); }, true},
      {"backtracking", "Backtracking",
       "From $α = 1$, halve until inside and $φ$ has fallen by 0.01 of the linear prediction",
       backtrackingStep},
      {.name = "geodesic",
       .title = "Geodesic",
       .explanation = "The damped step $α = 1/(1 + ‖p‖)$, taken along the geodesic",
       .alpha = [](const Newton& state, const Options&) { return dampedStep(state); },
       .followsGeodesic = true},
      {"full", "Full", "The pure Newton step $α = 1$, whether or not it stays inside",
       [](const Newton&, const Options&) { return 1.0; }},
      {"ellipsoid", "Ellipsoid", "A fraction of the way to the best point of the Dikin ellipsoid",
       ellipsoidStep, false, true},
      {"boundary", "Boundary", "A fraction of the way to the boundary", boundaryStep, false, true},
  });
  return kRules;
}

const StepRule& stepRuleNamed(std::string_view name) {
  return *std::ranges::find(stepRules(), name, &StepRule::name);
}

std::vector<Position> moveAlong(const Geodesic& geodesic, double end, Newton& state) {
  constexpr int kPieces = 12;

  // The point adds the slacks of the curved terms, which a geodesic does not carry.
  const auto point = state.point().clone();
  const bool isPolyhedral = point->isPolyhedral();
  std::vector<Position> arc;
  for (int k = 1; k < kPieces; ++k) {
    const Position position = geodesic.pointAt(end * k / kPieces).position;
    if (!isPolyhedral) point->moveTo(position);
    arc.push_back(isPolyhedral ? position : point->position());
  }

  state.moveTo(geodesic.pointAt(end).position);
  return arc;
}

std::vector<Position> takeStep(Newton& state, const StepRule& rule, double alpha, const Metric& metric,
                               const Monitor& monitor) {
  if (!rule.followsGeodesic) {
    if (alpha >= state.longestStep()) {
      throw StepOutside("the full step leaves the region. It would end at " +
                        pointText(state.point().position().x + alpha * state.direction()) +
                        ", and it meets the boundary at α = " + roundedText(state.longestStep(), 3) +
                        ". The damped step, or a start nearer the path, would work");
    }
    state.step(alpha);
    return {};
  }
  const Geodesic geodesic =
      metric.shoot(state.point().position(), alpha * state.direction(), monitor, kToleranceOfAStep);
  return moveAlong(geodesic, 1, state);
}

}  // namespace dikin
