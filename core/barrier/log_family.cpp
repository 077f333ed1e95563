#include <cmath>
#include <numbers>

#include "core/barrier/family.h"

namespace dikin {
namespace {

/// Between two bounds: the integral of √h″, less the logit. It is a bounded function of y = 2z − 1.
double arcBeyondLogit(double y) {
  const double size = std::abs(y);
  const double root = std::numbers::sqrt2;
  return std::copysign(1.0, y) *
         (2 * std::log((std::hypot(1.0, y) + root * size) / (1 + size)) - root * std::asinh(size));
}

/// The books' barrier: b(s) = −ln s.
class LogFamily final : public BarrierFamily {
 public:
  LogFamily()
      : BarrierFamily(
            {.name = "log", .title = "Log", .formula = "B = −Σ ln(slack)", .theory = Theory::Logarithm}) {}

  [[nodiscard]] Jet ofSlack(double slack) const override {
    return {-std::log(slack), -1 / slack, 1 / (slack * slack)};
  }
  [[nodiscard]] double thirdOfSlack(double slack) const override { return -2 / (slack * slack * slack); }
  [[nodiscard]] WrittenTerm writtenOfSlack(const std::string& slack) const override {
    return {R"(\ln\left()" + slack + R"(\right))", true};
  }
  [[nodiscard]] double parameterOfSlack() const override { return 1; }

  [[nodiscard]] double curvatureOfInterval(Counted counted, SlackPair at) const override {
    return (counted.lower ? 1 / (at.below * at.below) : 0) + (counted.upper ? 1 / (at.above * at.above) : 0);
  }

  [[nodiscard]] double dividedDifference(SlackPair high, SlackPair low) const override {
    return 1 / (high.below * low.below) + 1 / (high.above * low.above);
  }

  [[nodiscard]] double arcLength(Counted counted, SlackPair at) const override {
    if (!counted.upper) return counted.lower ? std::log(at.below) : 0;
    if (!counted.lower) return -std::log(at.above);
    return std::log(at.below / at.above) + arcBeyondLogit((at.below - at.above) / (at.below + at.above));
  }

  [[nodiscard]] SlackPair slacksAt(Counted counted, double length, double width) const override {
    if (!counted.upper) return {std::exp(length), width - std::exp(length)};
    if (!counted.lower) return {width - std::exp(-length), std::exp(-length)};

    // Newton's method. The slope stays between 0.7 and 1, so six steps reach full precision.
    double logit = length;
    for (int step = 0; step < 6; ++step) {
      const double y = std::tanh(logit / 2);
      logit -= (logit + arcBeyondLogit(y) - length) / std::sqrt((1 + y * y) / 2);
    }
    return {width / (1 + std::exp(-logit)), width / (1 + std::exp(logit))};
  }
};

}  // namespace

const BarrierFamily& logBarrier() {
  static const LogFamily kFamily;
  return kFamily;
}

}  // namespace dikin
