#include "core/barrier/interval_barrier.h"

#include <algorithm>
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

// In a form that does not cancel, and becomes b″ where the two meet.
double IntervalBarrier::dividedDifference(const Eigen::RowVector2d& high,
                                          const Eigen::RowVector2d& low) const {
  constexpr double kLostInRounding = 1e-17;  // Below this share, ln(1 + t)/t is 1.
  const double logPart = 1 / (high[0] * low[0]) + 1 / (high[1] * low[1]);
  if (!isHypercube_) return logPart;
  const double gap = std::max(0.0, high[0] < high[1] ? high[0] - low[0] : low[1] - high[1]);
  const auto logSlope = [&](double from) {
    return gap > kLostInRounding * from ? std::log1p(gap / from) / gap : 1 / from;
  };
  return logPart + 2 * (logSlope(low[0]) + logSlope(high[1])) / high.sum();
}

const BarrierFamily& familyOf(const Options& options) {
  return *std::ranges::find(kBarrierFamilies, options.barrier, &BarrierFamily::name);
}

std::vector<WrittenTerm> IntervalBarrier::written(const std::string& below, const std::string& above,
                                                  const std::string& width) const {
  if (isHypercube_)
    return {{width == "1" ? "b(" + below + ")" : R"(b\left(\frac{)" + below + "}{" + width + R"(}\right))"}};
  std::vector<WrittenTerm> terms;
  if (lower_) terms.push_back({R"(\ln()" + below + ")", true, false});
  if (upper_) terms.push_back({R"(\ln()" + above + ")", true, true});
  return terms;
}

}  // namespace dikin
