#include "core/study/term_survey.h"

#include <boost/math/tools/minima.hpp>

namespace dikin {
namespace {

// The samples are even in u, which is ln s or the logit of z.
constexpr double kSurveyedReach = 14;
constexpr int kSurveyedSteps = 700;
constexpr double kSurveyStride = 2 * kSurveyedReach / kSurveyedSteps;

struct TermMeter {
  const BarrierFamily& family;
  bool isOfCoordinate;

  [[nodiscard]] TermSurvey::Sample at(double u) const {
    const SlackPair point =
        isOfCoordinate ? SlackPair{1 / (1 + std::exp(-u)), 1 / (1 + std::exp(u))} : SlackPair{std::exp(u)};
    const Jet b = isOfCoordinate ? family.ofInterval({}, point) : family.ofSlack(point.below);
    const double third =
        isOfCoordinate ? family.thirdOfInterval({}, point) : family.thirdOfSlack(point.below);
    return {point.below, b.value, std::abs(third) / (2 * std::pow(b.curvature, 1.5)),
            b.slope * b.slope / b.curvature};
  }

  [[nodiscard]] TermSurvey::Peak peakOf(double TermSurvey::Sample::*ratio) const {
    constexpr double kLevelledOff = 1e-3;  // Of the ratio, over the last unit of u.
    constexpr double kTie = 1e-9;
    constexpr int kBits = 26;
    const auto ratioAt = [&](double u) {
      const double value = at(u).*ratio;
      return std::isfinite(value) ? value : 0;
    };

    double best = -kSurveyedReach;
    for (int k = 0; k <= kSurveyedSteps; ++k) {
      const double u = k * kSurveyStride - kSurveyedReach;
      if (ratioAt(u) > (1 + kTie) * ratioAt(best)) best = u;
    }

    const double outward = std::copysign(1.0, best);
    const bool isAtEnd =
        std::abs(best) > kSurveyedReach - kSurveyStride / 2 || ratioAt(best + outward * kSurveyStride) == 0;
    if (isAtEnd)
      return {ratioAt(best), at(best).argument, ratioAt(best - outward) < (1 - kLevelledOff) * ratioAt(best)};

    const auto [u, negated] = boost::math::tools::brent_find_minima(
        [&](double v) { return -ratioAt(v); }, best - kSurveyStride, best + kSurveyStride, kBits);
    return {-negated, at(u).argument};
  }
};

}  // namespace

TermSurvey surveyOfTerm(const BarrierFamily& family, bool isOfCoordinate) {
  const TermMeter meter{family, isOfCoordinate};
  TermSurvey survey{.concordance = meter.peakOf(&TermSurvey::Sample::concordance),
                    .parameter = meter.peakOf(&TermSurvey::Sample::parameter)};
  for (int k = 0; k <= kSurveyedSteps; ++k)
    survey.samples.push_back(meter.at(k * kSurveyStride - kSurveyedReach));
  return survey;
}

}  // namespace dikin
