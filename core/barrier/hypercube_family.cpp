#include <algorithm>

#include "core/barrier/hypercube.h"
#include "core/barrier/paired_family.h"

namespace dikin {
namespace {

/// The paper's barrier (2.3): h = (2z − 1) ln(z/(1 − z)), where z runs from 0 to 1 across the interval.
class HypercubeFamily final : public PairedFamily {
 public:
  HypercubeFamily()
      : PairedFamily(
            {.name = "hypercube",
             .title = "Hypercube",
             .formula =
                 "B = Σ (2z − 1) ln(z/(1 − z)), where each variable and each constraint runs from z = 0 "
                 "to 1 between two bounds",
             .definition = R"(b(z) = (2z − 1)\ln\frac{z}{1 − z})",
             .pairsBounds = true,
             .theory = Theory::Hypercube}) {}

  [[nodiscard]] double parameterOfSlack() const override { return 1; }

  [[nodiscard]] Jet ofInterval(Counted /*counted*/, SlackPair at) const override {
    return hypercube::jet(at.below, at.above);
  }
  // The logarithms come first, since the processor can then work on several of them at once.
  void ofIntervals(std::span<IntervalSample> samples) const override {
    for (auto& [counted, at, jet] : samples) jet.value = hypercube::logit(at.below, at.above);
    for (auto& [counted, at, jet] : samples) jet = hypercube::jetWithLogit(at.below, at.above, jet.value);
  }
  [[nodiscard]] double curvatureOfInterval(Counted /*counted*/, SlackPair at) const override {
    return hypercube::curvature(at.below, at.above);
  }
  [[nodiscard]] double thirdOfInterval(Counted /*counted*/, SlackPair at) const override {
    return hypercube::thirdDerivative(at.below, at.above);
  }
  /// The bound of Theorem 4.1.
  [[nodiscard]] double parameterOfInterval(Counted /*counted*/) const override { return 1.5; }

  // h′ is the log barrier's slope plus twice the logit over the width. The logit's difference is taken in a
  // form that does not cancel.
  [[nodiscard]] double dividedDifference(SlackPair high, SlackPair low) const override {
    constexpr double kNegligibleShare = 1e-17;  // Below it, ln(1 + t)/t is 1.
    const double distance =
        std::max(0.0, high.below < high.above ? high.below - low.below : low.above - high.above);
    const auto slopeOfLog = [&](double from) {
      return distance > kNegligibleShare * from ? std::log1p(distance / from) / distance : 1 / from;
    };
    const double slopeOfLogit = slopeOfLog(low.below) + slopeOfLog(high.above);
    return logBarrier().dividedDifference(high, low) + 2 * slopeOfLogit / (high.below + high.above);
  }

  [[nodiscard]] double arcLength(Counted /*counted*/, SlackPair at) const override {
    return hypercube::logit(at.below, at.above);
  }
  [[nodiscard]] SlackPair slacksAt(Counted /*counted*/, double length, double width) const override {
    return {width / (1 + std::exp(-length)), width / (1 + std::exp(length))};
  }
  [[nodiscard]] double logitAt(Counted /*counted*/, double length, double /*width*/) const override {
    return length;
  }
};

}  // namespace

const BarrierFamily& hypercubeBarrier() {
  static const HypercubeFamily kFamily;
  return kFamily;
}

}  // namespace dikin
