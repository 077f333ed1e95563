#include "core/geometry/probe.h"
#include "core/model/number_text.h"
#include "core/model/rational.h"
#include "core/proof/interval_hessian.h"
#include "core/proof/proofs.h"
#include "core/report/report.h"
#include "core/study/study.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

constexpr const char* kParabola =
    "min (a + 2019b + 4076361c - 1)^2 + (a + 2020b + 4080400c)^2 + (a + 2021b + 4084441c - 1)^2";

void expectCertified(const std::string& text, double optimum) {
  SCOPED_TRACE(text);
  const Trajectory run = runOf(text);
  ASSERT_EQ(nameOf(run.status), "optimal");
  EXPECT_TRUE(run.isCertified);
  const double scale = std::max(1.0, std::abs(optimum));
  EXPECT_NEAR(run.events.back().objective, optimum, 1e-6 * scale);
  const double sign = text.starts_with("max") ? -1 : 1;
  for (const Event& event : run.events)
    ASSERT_LE(sign * event.bound, sign * optimum + 1e-12 * (scale + event.gap));
}

/// A formula in x and y, built from every operation.
std::string randomFormula(Dice& dice, int depth) {
  if (depth == 0) return std::array{"x", "y", "(x + 2y)", "(3 - x)", "(x - y)", "2"}[dice.whole(0, 5)];
  const std::string a = randomFormula(dice, dice.whole(0, depth - 1));
  const std::string b = randomFormula(dice, dice.whole(0, depth - 1));
  const std::string power = std::array{"2", "3", "4", "0.5", "1.5", "(-1)", "(-0.5)"}[dice.whole(0, 6)];
  return "(" + std::array{a + " + " + b,           a + " - " + b,    a + " * " + b,
                          a + " / " + b,           a + "^" + power,  "-" + a,
                          "exp(" + a + ")",        "log(" + a + ")", "sqrt(" + a + ")",
                          a + " * log(" + b + ")", a + "^" + b}[dice.whole(0, 10)] +
         ")";
}

}  // namespace

TEST(Certificate, AFitThroughYearsOrDatesIsSolved) {
  for (const char* method : {"long-step", "short-step", "primal-dual"})
    expectCertified(kParabola + std::string("\noptions method = ") + method, 0);
  expectCertified(kParabola + std::string("\nc <= 0.5"), 1.0 / 6);
  expectCertified(kParabola + std::string(" + exp(z) - z"), 1);
  expectCertified("min (a + 20240101b - 1)^2 + (a + 20240102b - 3)^2 + (a + 20240103b - 2)^2", 1.5);
  expectCertified("min (a + 1700000000b - 1)^2 + (a + 1700000060b - 3)^2 + (a + 1700000120b - 2)^2", 1.5);
  const std::string expanded = "min x^2 - 2000000001x + 1000000001000000000";
  expectCertified(expanded, -0.25);
  EXPECT_NEAR(optimalValueOf(makeStudy(readDikin(expanded))), -0.25, 1e-9);
}

TEST(Certificate, SlightCurvatureIsToldFromNone) {
  expectCertified("min 1e8(x - y)^2 + 0.00001x^2 - y", -25000.0000000025);
  expectCertified("min 0.01x^2 - 0.06x*y + 0.09y^2 + x/3 - y", -25.0 / 9);
  expectCertified("min x*y\nx/3 = y/7\nx >= 3", 21);
  for (const char* text : {"min (x - y)^2 - 1e-12x", "min 0.01x^2 - 0.06x*y + 0.09y^2 + x"})
    EXPECT_TRUE(hasNote(runOf(text).notes, "The problem is unbounded"));
  EXPECT_TRUE(isRefused([] { runOf("min x^2 + 2.0000000000001x*y + y^2\n-1 <= x, y <= 1"); }, "not convex"));
}

TEST(Certificate, HoldsBeyondTheAddedSides) {
  expectCertified("min (x - 3y)^2 + x - 3y + z\nz >= 1", 0.75);
  expectCertified("min exp(x - 3y) + exp(3y - x) + 3exp(x - 3y)", 4);
  expectCertified("min (x - 1)^2/y\ny >= 1", 0);
  expectCertified("min x + 1e12/x\nx >= 0", 2e6);
  // The least total distance to a triangle's corners is √((a² + b² + c²)/2 + 2√3·area).
  expectCertified("min sqrt((x - 1)^2 + (y - 2)^2) + sqrt((x - 4)^2 + y^2) + sqrt(x^2 + (y + 3)^2)",
                  std::sqrt(32 + 17 * std::sqrt(3.0)));
}

TEST(Certificate, IsFoundThoughAWiderBoxWouldOverflow) {
  const std::string text =
      "min exp(2u - 3x - 3z - 5) + (0.7x + 0.7y - z - u - 7)^2 + (0.7u - 3y - 3z + 9)^4 + "
      "log(1 + exp(0.1x + y + z + 2u + 9)) + 2x + 0.1y - 3u + 4\nz >= 0\n";
  EXPECT_NEAR(optimumOf(readDikin(text)), optimumOf(readDikin(text + "-30 <= x, y, z, u <= 30")), 4e-5);
}

TEST(Certificate, ARunThatIsNotProvedIsANumericalFailure) {
  Prepared prepared = prepare(readDikin("min (x - 500)^2\nx <= 1"));
  // The box that it was prepared with now holds back the optimum of the problem as written.
  prepared.problem = std::make_shared<const Problem>(readDikin("min (x - 500)^2"));
  prepared.classification = Solvable{{.lowerBound = -kInfinity}};
  const Trajectory run = solve(prepared);
  EXPECT_EQ(nameOf(run.status), "numerical-failure");
  EXPECT_TRUE(hasNote(run.notes, "could not be proved"));
  EXPECT_TRUE(std::isnan(run.events.back().bound));
}

TEST(Certificate, ARayIsProvedOrSaidNotToBe) {
  for (const char* text : {"min -log(x)\nx >= 1", "min sqrt(1 + x^2) - 2x", "min exp(x - 3y) - x",
                           "min sqrt(1 + (0.1x + 2y - 3z - 1)^2) + (0.1x - y + 0.1z + 4)^2 - x + 2y + 0.7z"})
    EXPECT_TRUE(hasNote(runOf(text).notes, "The problem is unbounded"));
  EXPECT_TRUE(hasNote(runOf("min exp(2y + 2z - x + 8)\nx + y >= -2").notes, "attained"));
  EXPECT_TRUE(hasNote(runOf("max log(log(x))\nx >= 3").notes, "neither could be proved"));
  EXPECT_TRUE(hasNote(runOf("max g\n0 <= a, b, c, d, f, h <= 1\ng >= 0").notes, "changes g by 1."));
}

TEST(Methods, ARunThatRoundingStopsSaysWhy) {
  for (const char* method : {"long-step", "affine-scaling"}) {
    const Trajectory run = runOf(
        std::string("min exp(x) - 3x + exp(y) - 5y\n0 <= x, y <= 3\noptions epsilon = 1e-40, method = ") +
        method);
    EXPECT_EQ(nameOf(run.status), "numerical-failure") << method;
    EXPECT_TRUE(hasNote(run.notes, "The run stopped early"));
    EXPECT_FALSE(hasNote(run.notes, "nan"));
    EXPECT_NEAR(run.events.back().position.x[0], std::log(3.0), 1e-6);
  }
}

TEST(Convexity, IsProvedByCompositionWhereTheRegionIsOpenOrTheHessianInfinite) {
  expectCertified("max x^0.3 * y^0.7\nx + 2y <= 4\nx, y >= 0", std::pow(1.2, 0.3) * std::pow(1.4, 0.7));
  expectCertified("max log(x*y)\nx + 2y <= 4\nx, y >= 0", std::log(2.0));
  expectCertified("max -x*log(x) - (1 - x)*log(2 - 2x)\n0 <= x <= 1", std::log(1.5));
  expectCertified("max sqrt(1 - x^2) + x\n-1 <= x <= 1", std::sqrt(2.0));
  expectCertified("max log(0.3 - 0.1x - 0.1y) + x + 2y\nx + y <= 3\nx, y >= 0", std::log(0.05) + 5);
  expectCertified("min x*log(x/y) + y\nx >= 1\ny >= 0", 1);
  expectCertified("min 1/(x*y) + x + y\nx, y >= 0", 3);
  expectCertified("min log(exp(x) + exp(y) + exp(-x - y))", std::log(3.0));
  expectCertified("min (x^2 + y^2)/z + z\nz >= 0\nx + y >= 2", std::sqrt(8.0));
  expectCertified("min exp(x^2 - x*y + y^2) + 2^z + 2^(-z)", 3);
}

TEST(Convexity, IsProvedByIntervalsWhereNoRuleApplies) {
  expectCertified("min x^4 - x^3 + x^2\n-100 <= x <= 300", 0);
  expectCertified("min x^x\n0.1 <= x <= 2", std::exp(-std::exp(-1.0)));
  expectCertified("min x/4 - x/(1 + x)\n0 <= x <= 10", -0.25);
  expectCertified("min x^3 - y^3\nx - 2y = 0\n1 <= x <= 2", 0.875);
  expectCertified("min x*log(x) + x^4 - x^3 + x^2 - 4x\n0 <= x <= 2", -3);
}

TEST(Convexity, ANarrowDentIsFound) {
  for (const char* text : {"min x^4 - 2x^2 + 0.5x\n-100 <= x <= 300", "min x^2 - 50exp(-(x - 770)^2)",
                           "min x^2 - 0.5exp(-10000(x - 77)^2)\n-1000 <= x <= 1000",
                           "min x^2 + y^2 - exp(-1000((x - 7)^2 + (y + 3)^2))\n-100 <= x, y <= 100"})
    EXPECT_TRUE(isRefused([&] { runOf(text); }, "not convex")) << text;
  EXPECT_TRUE(isRefused([] { runOf("max exp(-(x - 3)^2)\n-1000 <= x <= 500"); }, "not concave"));
}

TEST(Convexity, WhatIsNeitherProvedNorRefutedRunsWithAWarningAndNoBound) {
  const Prepared prepared = prepare(readDikin("min x^4 - 4x^3 + 6x^2\n0 <= x <= 3"));
  const Trajectory run = solve(prepared);
  EXPECT_EQ(run.status, Status::Optimal);
  EXPECT_TRUE(run.notes[0].sentence().starts_with("Warning: the objective could not be proved convex"));
  for (const Event& event : run.events) EXPECT_TRUE(std::isnan(event.bound));
  EXPECT_TRUE(std::isnan(probeAt(prepared, vectorOf({1}), 1).state.bound));
  EXPECT_NE(runReport(*prepared.problem, run).find("bound: not proved"), std::string::npos);
}

// The sampler is left out here, so that it cannot cover for a wrong rule.
TEST(Convexity, NoRandomFormulaThatIsProvedConvexBendsDown) {
  int proved = 0;
  for (int seed = 0; seed < caseCount(400); ++seed) {
    Dice dice(seed);
    const std::string box = seed % 2 == 0 ? "\n0 <= x, y <= 2" : "\n-2 <= x <= -1\n0.25 <= y <= 3";
    const std::string formula = randomFormula(dice, 3).append(box);
    auto setup = prepare(readDikin("min x + y" + box)).setup;
    try {
      const Problem problem = readDikin("variables x, y\nmin " + formula);
      setup.objective = std::make_shared<const Objective>(problem);
      if (!examineObjective(setup, polyhedronOf(problem), {}).isConvex) continue;
    } catch (const InputError&) {
      continue;
    }
    proved += setup.objective->isLinear() ? 0 : 1;
    for (int sample = 0; sample < 100; ++sample) {
      const Derivatives here =
          setup.objective->at(setup.form->boxLower +
                              dice.reals(2, 0, 1).cwiseProduct(setup.form->boxUpper - setup.form->boxLower));
      const Vector direction = dice.reals(2, -1, 1);
      ASSERT_FALSE(here.along(direction).curvature < -1e-9 * here.magnitudeAlong(direction).curvature)
          << formula;
    }
  }
  EXPECT_GT(proved, 40);
}

TEST(Intervals, EncloseTheHessianAtEveryPointOfTheBox) {
  for (int seed = 0; seed < caseCount(300); ++seed) {
    Dice dice(seed);
    const std::string text = "min x*y + " + randomFormula(dice, 2) + "\n0.5 <= x <= 0.625\n1 <= y <= 1.25";
    if (refusalOf([&] { readDikin(text); }) != "accepted") continue;
    const Problem problem = readDikin(text);
    const Ranges ranges = rangesOn(polyhedronOf(problem), problem.objective, {});
    const auto entries =
        IntervalHessian(problem.objective, ranges, {{problem.objective.root()}}, Matrix::Identity(2, 2))
            .over(ranges.variables);
    const Derivatives here(problem.objective, vectorOf({dice.real(0.5, 0.625), dice.real(1, 1.25)}));
    for (int k = 0; k < 4 && here.isDefined(); ++k) {
      const double entry = here.hessian()(k);
      EXPECT_FALSE(entry < entries[k].lower() - 1e-12 || entry > entries[k].upper() + 1e-12) << text;
    }
  }
}

TEST(Intervals, RoundOutwardOnlyWhereAResultIsInexact) {
  Dice dice(1);
  for (int trial = 0; trial < 200; ++trial) {
    const double a = dice.real(-9, 9) / 7;
    const double b = dice.real(-9, 9) / 3;
    const std::array<std::pair<Interval, Rational>, 3> results = {{{Interval(a) + b, Rational(a) + b},
                                                                   {Interval(a) * b, Rational(a) * b},
                                                                   {Interval(a) / b, Rational(a) / b}}};
    for (const auto& [interval, exact] : results) {
      EXPECT_TRUE(interval.lower() <= exact && exact <= interval.upper());
      EXPECT_EQ(singleton(interval), exact == exact.get_d());
    }
  }
}

TEST(Rationals, ANumberCountsAsItWasTyped) {
  EXPECT_EQ(typedNumber(0.1).value, Rational(1, 10));
  EXPECT_EQ(typedNumber(-2.0 / 7).value, Rational(-2, 7));
  EXPECT_EQ(typedNumber(-1.234567e-9).value, Rational(-1234567, 1000000000000000));
  EXPECT_TRUE(typedNumber(3e40).isAsTyped);
  EXPECT_FALSE(typedNumber(std::sqrt(2.0)).isAsTyped);
}

}  // namespace dikin
