#include "core/barrier/family.h"

#include <algorithm>
#include <array>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include "core/model/input_error.h"
#include "core/notation/math_source.h"

namespace dikin {
namespace {

/// An interval stretched to the whole line: u is the logit, or with one bound ±ln of that bound's slack.
/// In u, the speed √h″·dt/du is smooth right up to the bounds.
struct StretchedInterval {
  const BarrierFamily& family;
  Counted counted;
  double width = 0;

  [[nodiscard]] double coordinateOf(SlackPair at) const {
    return (counted.lower ? std::log(at.below) : 0) - (counted.upper ? std::log(at.above) : 0);
  }

  [[nodiscard]] SlackPair slacksAt(double u) const {
    if (!counted.upper) return {std::exp(u), width - std::exp(u)};
    if (!counted.lower) return {width - std::exp(-u), std::exp(-u)};
    return {width / (1 + std::exp(-u)), width / (1 + std::exp(u))};
  }

  [[nodiscard]] double speedAt(double u) const {
    const SlackPair at = slacksAt(u);
    const double oneSlack = counted.lower ? at.below : at.above;
    const double stretch = counted.lower && counted.upper ? at.below * at.above / width : oneSlack;
    return std::sqrt(family.curvatureOfInterval(counted, at)) * stretch;
  }

  /// By Gauss's rule on pieces of length 1 at most.
  [[nodiscard]] double lengthBetween(double from, double to) const {
    if (!std::isfinite(to - from)) return kNotANumber;
    const int pieces = 1 + static_cast<int>(std::abs(to - from));
    const double half = (to - from) / (2 * pieces);
    double length = 0;
    for (int k = 0; k < pieces; ++k) {
      const double middle = from + (2 * k + 1) * half;
      length += half * boost::math::quadrature::gauss<double, 7>::integrate(
                           [&](double share) { return speedAt(middle + share * half); });
    }
    return length;
  }
};

}  // namespace

std::vector<WrittenTerm> timesWeight(std::vector<WrittenTerm> terms, double weight) {
  for (WrittenTerm& term : terms) {
    if (weight != 1) term.source.insert(0, math::number(weight, 6) + "·");
  }
  return terms;
}

Jet BarrierFamily::ofInterval(Counted counted, SlackPair at) const {
  const Jet lower = counted.lower ? ofSlack(at.below) : Jet();
  const Jet upper = counted.upper ? ofSlack(at.above) : Jet();
  return {lower.value + upper.value, lower.slope - upper.slope, lower.curvature + upper.curvature};
}

void BarrierFamily::ofIntervals(std::span<IntervalSample> samples) const {
  for (IntervalSample& sample : samples) sample.jet = ofInterval(sample.counted, sample.at);
}

double BarrierFamily::thirdOfInterval(Counted counted, SlackPair at) const {
  return (counted.lower ? thirdOfSlack(at.below) : 0) - (counted.upper ? thirdOfSlack(at.above) : 0);
}

double BarrierFamily::parameterOfInterval(Counted counted) const {
  return (counted.lower ? parameterOfSlack() : 0) + (counted.upper ? parameterOfSlack() : 0);
}

std::vector<WrittenTerm> BarrierFamily::writtenOfInterval(Counted counted, const std::string& below,
                                                          const std::string& above,
                                                          const std::string& /*width*/) const {
  std::vector<WrittenTerm> terms;
  if (counted.lower) terms.emplace_back(writtenOfSlack(below)).isUpper = false;
  if (counted.upper) terms.emplace_back(writtenOfSlack(above)).isUpper = true;
  return terms;
}

double BarrierFamily::dividedDifference(SlackPair high, SlackPair low) const {
  constexpr double kCloseTogether = 1e-5;  // Of a slack. Either way then has ten digits.
  const double distance = high.below < high.above ? high.below - low.below : low.above - high.above;
  if (distance > kCloseTogether * std::min(low.below, high.above))
    return (ofInterval({}, high).slope - ofInterval({}, low).slope) / distance;
  return curvatureOfInterval({}, {(high.below + low.below) / 2, (high.above + low.above) / 2});
}

double BarrierFamily::arcLength(Counted counted, SlackPair at) const {
  const StretchedInterval interval{*this, counted, at.below + at.above};
  return interval.lengthBetween(0, interval.coordinateOf(at));
}

// Newton's method on the length, in strides that are short enough for the speed to be a guide.
SlackPair BarrierFamily::slacksAt(Counted counted, double length, double width) const {
  constexpr int kMostStrides = 150;
  constexpr double kLastStride = 1e-8;  // The next would be its square.
  const StretchedInterval interval{*this, counted, width};
  double u = 0;
  double left = length;
  for (int count = 0; count < kMostStrides; ++count) {
    const double stride = std::clamp(left / interval.speedAt(u), -1.0, 1.0);
    if (std::abs(stride) < kLastStride) return interval.slacksAt(u + stride);
    left -= interval.lengthBetween(u, u + stride);
    u += stride;
  }
  return interval.slacksAt(std::copysign(kInfinity, length));
}

double BarrierFamily::logitAt(Counted counted, double length, double width) const {
  const SlackPair at = slacksAt(counted, length, width);
  return std::log(at.below / at.above);
}

std::span<const BarrierFamily* const> barrierFamilies() {
  static const std::array kFamilies = {
#define DIKIN_BARRIER(family) &family(),
#include "core/barrier/families.def"
#undef DIKIN_BARRIER
  };
  return kFamilies;
}

const BarrierFamily& familyOf(const Options& options) {
  if (options.barrier == kOwnBarrier) {
    if (!options.ownFamily)
      throw InputError("a barrier of your own needs a line such as: barrier b(s) = 1/s");
    return *options.ownFamily;
  }
  const auto isChosen = [&](const BarrierFamily* family) { return family->about.name == options.barrier; };
  return **std::ranges::find_if(barrierFamilies(), isChosen);
}

}  // namespace dikin
