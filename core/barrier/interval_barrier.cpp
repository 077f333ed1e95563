#include "core/barrier/interval_barrier.h"

#include <numbers>

namespace dikin {
namespace {

/// For the two-sided log barrier: the integral of √b″, less the logit. A bounded function of y = 2z − 1.
double logArcBeyondLogit(double y) {
  const double size = std::abs(y);
  const double root = std::numbers::sqrt2;
  return std::copysign(1.0, y) *
         (2 * std::log((std::hypot(1.0, y) + root * size) / (1 + size)) - root * std::asinh(size));
}

}  // namespace

double IntervalBarrier::arcLength(double below, double above) const {
  if (isHypercube_) return hypercube::logit(below, above);
  if (!countsUpper()) return countsLower() ? std::log(below) : 0;
  if (!countsLower()) return -std::log(above);
  return hypercube::logit(below, above) + logArcBeyondLogit((below - above) / (below + above));
}

std::pair<double, double> IntervalBarrier::slacksAt(double length, double width) const {
  if (!countsUpper()) return {std::exp(length), width - std::exp(length)};
  if (!countsLower()) return {width - std::exp(-length), std::exp(-length)};
  double logit = length;
  // Newton's method; the slope stays between 0.7 and 1, so six steps reach full precision.
  for (int step = 0; step < 6 && !isHypercube_; ++step) {
    const double y = std::tanh(logit / 2);
    logit -= (logit + logArcBeyondLogit(y) - length) / std::sqrt((1 + y * y) / 2);
  }
  return {width / (1 + std::exp(-logit)), width / (1 + std::exp(logit))};
}

std::vector<IntervalBarrier> barrierTerms(BarrierKind kind, const UnitForm& form) {
  std::vector<IntervalBarrier> terms;
  terms.reserve(form.coordinates.size());
  for (const Coordinate& coordinate : form.coordinates) terms.emplace_back(kind, coordinate);
  return terms;
}

}  // namespace dikin
