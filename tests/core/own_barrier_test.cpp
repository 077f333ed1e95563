#include "core/model/taylor.h"
#include "core/study/term_survey.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kPapersTerm = "barrier b(z) = (2z - 1) log(z/(1 - z))\n";

TermSurvey surveyOfLine(const std::string& line) {
  const Problem problem = readDikin("min x\n0 <= x <= 1\n" + line);
  return surveyOfTerm(familyOf(problem.options), familyOf(problem.options).about.pairsBounds);
}

void expectSameRun(const Trajectory& own, const Trajectory& builtIn) {
  ASSERT_EQ(own.events.size(), builtIn.events.size());
  for (std::size_t k = 0; k < own.events.size(); ++k) {
    const auto slacks = builtIn.events[k].position.slacks.array();
    EXPECT_LT((own.events[k].position.slacks.array() / slacks - 1).abs().maxCoeff(), 1e-7) << k;
  }
}

}  // namespace

TEST(OwnBarrier, ThePapersTermGivesThePapersRun) {
  const std::string fine = kPolygon + std::string("options epsilon = 1e-13\n");
  expectSameRun(runOf(fine + kPapersTerm), runOf(fine));
}

TEST(OwnBarrier, TheLogarithmGivesTheLogBarriersRun) {
  const std::string fixed = kPolygon + std::string("options mu0 = 20\n");
  Trajectory builtIn = runOf(fixed + "options barrier = log");
  Trajectory own = runOf(fixed + "barrier b(s) = -ln(s)");
  // With no ν it cannot stop by the books' rule, and goes on a little longer.
  own.events.resize(builtIn.events.size());
  expectSameRun(own, builtIn);
}

TEST(OwnBarrier, ThePapersTermHasTheConstantOfTheorem41) {
  const TermSurvey survey = surveyOfLine(kPapersTerm);
  EXPECT_NEAR(survey.parameter.value, 1.4392288399, 1e-9);
  EXPECT_NEAR(survey.parameter.argument, 0.0832217202, 1e-6);
  EXPECT_NEAR(survey.concordance.value, 1, 1e-5);
  EXPECT_FALSE(survey.parameter.isStillRising || survey.concordance.isStillRising);
}

// For 1/s the two ratios are 3√(s/8) and 1/(2s).
TEST(OwnBarrier, TheInverseFailsAtBothEnds) {
  const TermSurvey survey = surveyOfLine("barrier b(s) = 1/s");
  EXPECT_TRUE(survey.parameter.isStillRising && survey.concordance.isStillRising);
  EXPECT_NEAR(survey.concordance.value / std::sqrt(survey.concordance.argument), 3 / std::sqrt(8.0), 1e-9);
  EXPECT_NEAR(survey.parameter.value * survey.parameter.argument, 0.5, 1e-9);
}

TEST(OwnBarrier, DerivativesAgreeWithDifferences) {
  constexpr double kStep = 1e-5;
  for (const std::string formula : {"s^s", "exp(1/s)/sqrt(s)", "-log(s)^3 - s*(2 - s)", "(1 + s)^(-2.5)/s"}) {
    const UnivariateFunction b(readDikin("min " + formula + "\ns >= 0").objective);
    for (std::size_t order = 1; order < 4; ++order) {
      const double difference = (b.at(0.7 + kStep)[order - 1] - b.at(0.7 - kStep)[order - 1]) / (2 * kStep);
      EXPECT_NEAR(b.at(0.7)[order], difference, 1e-7 * (1 + std::abs(difference))) << formula << ' ' << order;
    }
  }
}

// The optimum is 36 on the polygon, and −√2 on the disc.
TEST(OwnBarrier, WhatIsCalledCertifiedHolds) {
  for (const std::string term : {"b(s) = 1/s^2", "b(s) = -sqrt(s)", "b(s) = s - log(s)", "b(s) = s log(s)",
                                 "b(s) = exp(1/s)", "b(z) = 1/(z - z^2)", "b(z) = -sqrt(z(1 - z))"}) {
    for (const auto& [problem, optimum] :
         {std::pair<std::string, double>(kPolygon, 36),
          {"max x + y\nx^2 + y^2 <= 1\n-2 <= x, y <= 2\n", std::sqrt(2.0)}}) {
      const Trajectory run = runOf(std::string(problem).append("barrier ").append(term));
      for (const Event& event : run.events)
        EXPECT_TRUE(!run.isCertified || event.bound >= optimum - 1e-9) << term << ": " << event.bound;
      if (run.status == Status::Optimal) {
        EXPECT_NEAR(run.events.back().objective, optimum, 1e-4) << term;
      }
    }
  }
}

TEST(OwnBarrier, ATermThatIsNoBarrierIsRefusedWithItsPlace) {
  const auto refusal = [](const std::string& line) {
    return refusalOf([&] { readDikin("min x\n0 <= x <= 1\n" + line); });
  };
  EXPECT_EQ(refusal("barrier b(s) = log(s)"),
            "3:16: b must be convex, but its second derivative is -1 at s = 1");
  EXPECT_NE(refusal("barrier b(s) = exp(-s)").find("3:16: b does not repel"), std::string::npos);
  EXPECT_NE(refusal("barrier b(s) = -log(s + 0.001)").find("does not repel"), std::string::npos);
  EXPECT_NE(refusal("barrier b(z) = -log(z)").find("as z rises to 1"), std::string::npos);
  EXPECT_NE(refusal("barrier b(s) = -log(s) - log(1 - s)").find("write b(z)"), std::string::npos);
  EXPECT_NE(refusal("barrier b(s) = 1/abs(s)").find("smooth"), std::string::npos);
  EXPECT_NE(refusal("barrier b(s) = x/s").find("found 'x'"), std::string::npos);
  EXPECT_NE(refusal("barrier b(t) = 1/t").find("3:11: expected s"), std::string::npos);
  EXPECT_NE(refusal("options barrier = own").find("needs a line"), std::string::npos);
}

TEST(OwnBarrier, IsWrittenWithItsParameterAndGivesWayToAnOption) {
  const Problem problem =
      readDikin("parameter p = 2\nmin x\n0 <= x <= 1\nbarrier b(s) = s^(-p)\noptions barrier = log");
  const Problem again = readDikin(writeDikin(problem));
  EXPECT_TRUE(problem.notes.empty());
  EXPECT_EQ(barrierLine(again), "barrier b(s) = s^-p");
  EXPECT_EQ(again.options.barrier, "log");
}

}  // namespace dikin
