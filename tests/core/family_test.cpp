#include "core/barrier/family.h"

#include "tests/core/support.h"

namespace dikin {
namespace {

std::vector<Counted> countingsOf(const BarrierFamily& family) {
  if (family.about.pairsBounds) return {Counted()};
  return {Counted(), {.upper = false}, {.lower = false}};
}

template <typename Function>
double centralDifference(Function function, SlackPair at) {
  const double step = 1e-5 * std::min(at.below, at.above);
  return (function({at.below + step, at.above - step}) - function({at.below - step, at.above + step})) /
         (2 * step);
}

void expectDerivativesAgree(const BarrierFamily& family, Counted counted, SlackPair at) {
  const auto expectSlope = [&](auto function, double slope) {
    EXPECT_NEAR(centralDifference(function, at), slope, 1e-7 * (1 + std::abs(slope)));
  };
  const Jet term = family.ofInterval(counted, at);
  expectSlope([&](SlackPair nearby) { return family.ofInterval(counted, nearby).value; }, term.slope);
  expectSlope([&](SlackPair nearby) { return family.ofInterval(counted, nearby).slope; }, term.curvature);
  expectSlope([&](SlackPair nearby) { return family.curvatureOfInterval(counted, nearby); },
              family.thirdOfInterval(counted, at));
  expectSlope([&](SlackPair nearby) { return family.arcLength(counted, nearby); }, std::sqrt(term.curvature));
}

}  // namespace

TEST(Families, DerivativesAndArcLengthsAgreeWithFiniteDifferences) {
  for (const BarrierFamily* family : barrierFamilies()) {
    SCOPED_TRACE(family->about.name);
    for (const Counted counted : countingsOf(*family)) {
      for (const double below : {0.01, 0.9, 2.9})
        expectDerivativesAgree(*family, counted, {below, 3 - below});
    }
  }
}

// The log barrier has closed forms, so it can judge what a family without them gets.
TEST(Families, QuadratureGivesTheLogBarriersClosedForms) {
  const BarrierFamily& log = logBarrier();
  for (const Counted counted : countingsOf(log)) {
    for (const double below : {1e-9, 0.4, 2.999}) {
      const SlackPair at{below, 3 - below};
      const double length = log.arcLength(counted, at);
      EXPECT_NEAR(log.BarrierFamily::arcLength(counted, at), length, 1e-10);
      EXPECT_NEAR(log.BarrierFamily::slacksAt(counted, length, 3).below, below, 1e-14 + 1e-10 * below);
    }
  }
  for (const double high : {0.2, 0.2000001, 0.7}) {
    const double exact = log.dividedDifference({high, 1 - high}, {0.2, 0.8});
    EXPECT_NEAR(log.BarrierFamily::dividedDifference({high, 1 - high}, {0.2, 0.8}), exact, 1e-9 * exact);
  }
}

}  // namespace dikin
