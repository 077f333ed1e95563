#include "core/metric/geodesic_flow.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dikin {
namespace {

// Dormand and Prince's pair of orders 5 and 4. The last stage is taken at the result.
constexpr int kStages = 7;
constexpr std::array<std::array<double, kStages - 1>, kStages> kStageWeights = {{
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
}};
constexpr std::array<double, kStages> kErrorWeights = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};

}  // namespace

std::optional<std::vector<GeodesicFlow::Knot>> GeodesicFlow::integrate(const Slacks& start,
                                                                       const Vector& velocity,
                                                                       double tolerance,
                                                                       const Monitor& monitor) const {
  constexpr int kMostAttempts = 6000;
  std::vector<Knot> knots{{0, start, velocity, acceleration(start, velocity)}};
  std::array<Knot, kStages> stages;
  double step = std::min(1.0, 0.05 / speed(start, velocity));
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    monitor.throwIfCancelled();
    stages[0] = knots.back();
    const bool isLast = step >= 1 - stages[0].t;
    if (isLast) step = 1 - stages[0].t;
    Vector positionError = kErrorWeights[0] * stages[0].velocity;
    Vector velocityError = kErrorWeights[0] * stages[0].acceleration;
    for (int s = 1; s < kStages; ++s) {
      stages[s] = stages[0];
      for (int r = 0; r < s; ++r) {
        stages[s].slacks.col(0) += step * kStageWeights[s][r] * stages[r].velocity;
        stages[s].slacks.col(1) -= step * kStageWeights[s][r] * stages[r].velocity;
        stages[s].velocity += step * kStageWeights[s][r] * stages[r].acceleration;
      }
      stages[s].acceleration = acceleration(stages[s].slacks, stages[s].velocity);
      positionError += kErrorWeights[s] * stages[s].velocity;
      velocityError += kErrorWeights[s] * stages[s].acceleration;
    }
    const Slacks& here = stages[0].slacks;
    const double pace = std::max(1.0, speed(here, stages[0].velocity));
    const double error = step * (speed(here, positionError) + speed(here, velocityError) / pace);
    if (!std::isfinite(error)) return std::nullopt;
    if (error <= tolerance) {
      stages.back().t = isLast ? 1 : stages[0].t + step;
      knots.push_back(stages.back());
      if (isLast) return knots;
    }
    step = std::min(0.4 / pace, step * std::clamp(0.9 * std::pow(tolerance / error, 0.2), 0.2, 4.0));
  }
  return std::nullopt;
}

Vector changeBetween(const Slacks& from, const Slacks& to) {
  Vector change(from.rows());
  for (Index i = 0; i < change.size(); ++i)
    change[i] = from(i, 0) < from(i, 1) ? to(i, 0) - from(i, 0) : from(i, 1) - to(i, 1);
  return change;
}

// With s the share of the way from knot a to knot b, r = 1 − s and h the step, the quintic is
//
//     a + S(s)·(b − a) + h·[V(s)ȧ − V(r)ḃ] + h²·[A(s)ä + A(r)b̈],
//
// where S = s³(1 + 3r + 6r²), V = sr³(1 + 3s) and A = s²r³/2.
GeodesicFlow::Knot knotAt(const Knots& knots, double t) {
  const auto after =
      std::ranges::lower_bound(knots.begin() + 1, knots.end() - 1, t, {}, &GeodesicFlow::Knot::t);
  const GeodesicFlow::Knot& a = *(after - 1);
  const GeodesicFlow::Knot& b = *after;
  const double h = b.t - a.t;
  const double s = (t - a.t) / h;
  const double r = 1 - s;

  const Vector curvatureTerm = h * s * r * r * r * ((1 + 3 * s) * a.velocity + h * s / 2 * a.acceleration) -
                               h * r * s * s * s * ((1 + 3 * r) * b.velocity - h * r / 2 * b.acceleration);
  Slacks slacks = a.slacks + s * s * s * (1 + 3 * r + 6 * r * r) * (b.slacks - a.slacks);
  slacks.col(0) += curvatureTerm;
  slacks.col(1) -= curvatureTerm;

  Vector velocity = 30 * s * s * r * r / h * changeBetween(a.slacks, b.slacks);
  velocity += r * r * (1 + 2 * s - 15 * s * s) * a.velocity + h * s * r * r * (1 - 2.5 * s) * a.acceleration;
  velocity += s * s * (1 + 2 * r - 15 * r * r) * b.velocity - h * r * s * s * (1 - 2.5 * r) * b.acceleration;
  return {t, std::move(slacks), std::move(velocity)};
}

}  // namespace dikin
