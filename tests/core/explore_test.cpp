#include "core/explore/locus.h"
#include "core/explore/pins.h"
#include "core/explore/sliding.h"
#include "core/explore/summary.h"
#include "core/explore/variants.h"
#include "core/method/newton.h"
#include "core/study/step_map.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// Its optimum is (r − 0.6r, −0.8r), where the objective is −2r.
constexpr const char* kSlidingDisc = "parameter r = 1 in 0.5..3\nmin 3x + 4y\n(x - r)^2 + y^2 <= r^2\n";

}  // namespace

TEST(Experiments, EveryCombinationIsRunAndAFailureIsARow) {
  Experiment experiment{readDikin("parameter a = 1\nparameter c = 1\nmin c*x^2\nx >= a\nx <= 2\n")};
  experiment.vary("a", "0.5:2.5:3");
  experiment.vary("c", "-1, 3");
  const std::vector<RunSummary> outcomes = runExperiment(experiment);

  ASSERT_EQ(outcomes.size(), 6);
  EXPECT_EQ(outcomes[0].status, "invalid");
  EXPECT_NE(outcomes[0].cause.find("convex"), std::string::npos);
  EXPECT_NEAR(outcomes[3].objective, 3 * 1.5 * 1.5, 1e-5);
  EXPECT_EQ(outcomes[5].status, "infeasible");
  EXPECT_TRUE(
      experimentCsv(experiment, outcomes)
          .starts_with("a,c,status,objective,outer_iterations,newton_steps,x,note\r\n0.5,-1,invalid,,,,,"));
}

TEST(Experiments, WhatCannotBeVariedIsRefused) {
  const auto refusal = [](const std::string& name, const std::string& values) {
    Experiment experiment{readDikin(kSlidingDisc)};
    experiment.vary("tau", "0.1:0.5:200");
    return refusalOf([&] { experiment.vary(name, values); });
  };
  EXPECT_NE(refusal("q", "1").find("no parameter and no option"), std::string::npos);
  EXPECT_NE(refusal("r", "1:2").find("LOW:HIGH:COUNT"), std::string::npos);
  EXPECT_NE(refusal("r", "1,,2").find("expected a number"), std::string::npos);
  EXPECT_NE(refusal("r", "1:2:51").find("10200 runs"), std::string::npos);
  EXPECT_NE(refusal("barrier", "log,other").find("unknown barrier"), std::string::npos);
  EXPECT_NE(refusal("tau", "0.2").find("twice"), std::string::npos);
}

TEST(Experiments, RandomProblemsGiveAMedianAndASpreadForEachCurve) {
  Experiment experiment{.isRandom = true};
  experiment.vary("n", "2,6");
  experiment.vary("barrier", "hypercube,log");
  experiment.vary("seed", "1:5:5");
  const std::vector<RunSummary> outcomes = runExperiment(experiment);
  const std::vector<ResultCurve> curves = resultCurves(outcomes, &RunSummary::objective, true);

  std::vector<double> values;
  for (int seed = 1; seed <= 5; ++seed)
    values.push_back(solve(prepare(experiment.problemOf({{"n", "6"}, {"seed", std::to_string(seed)}})))
                         .events.back()
                         .objective);
  std::ranges::sort(values);
  ASSERT_EQ(curves.size(), 2);
  EXPECT_EQ(curves[1].settings, (Settings{{"barrier", "log"}}));
  const ResultCurve::Point& point = curves[0].points.at(1);
  EXPECT_EQ(std::tuple(point.at, point.least, point.median, point.most),
            std::tuple(6.0, values[0], values[2], values[4]));
  EXPECT_EQ(outcomes[point.outcome].objective, point.median);
}

TEST(Locus, FollowsTheClosedForm) {
  const Problem problem = readDikin(kSlidingDisc);
  const Locus locus = locusOf(problem, problem.parameters[0], {}, {});

  ASSERT_EQ(locus.samples.size(), 101);
  for (const Locus::Sample& sample : locus.samples) {
    EXPECT_LT((sample.optimum - sample.value * vectorOf({0.4, -0.8})).norm(), 1e-5) << sample.value;
    EXPECT_LT((sample.centre - sample.value * vectorOf({1, 0})).norm(), 1e-7) << sample.value;
  }
  EXPECT_NEAR(locus.extent.max().x(), 6, 0.05);
}

TEST(NewParameter, TakesThePlaceOfANumberAndKeepsTheProblem) {
  const std::string text = "title 3 things\n# gain\nmaximize 3x + 5y\n  x + y <= 18  # hours\n  x, y >= 0\n";
  EXPECT_EQ(withNewParameter(text, {3, 10, 1}),
            "title 3 things\n# gain\nparameter a = 3 in 0..5\nmaximize a*x + 5y\n  x + y <= 18  # hours\n  "
            "x, y >= 0\n");
  EXPECT_NE(withNewParameter(withNewParameter(text, {4, 13, 0}), {4, 15, 0})
                .find("in 0..50\nparameter b = 5 in 0..10\nmaximize 3x + b*y\n  x + y <= a  #"),
            std::string::npos);

  for (const SourcePlace elsewhere : {SourcePlace{1, 7, 1}, {3, 1, 4}, {9, 1, 0}})
    EXPECT_NE(refusalOf([&] { withNewParameter(text, elsewhere); }).find("select a number"),
              std::string::npos);
  EXPECT_NE(refusalOf([] {
              withNewParameter("parameter a = 2\nmin a*x\nx >= 0", {1, 15, 1});
            }).find("cannot stand"),
            std::string::npos);
}

TEST(Pins, OneWithSettingsFollowsEditsAndAFrozenOneDoesNot) {
  const std::string text = "parameter A = 2\nmax x + A*y\n\"a \"\"b\"\" // c\": x + y <= 3\n0 <= x, y <= 2\n";
  const Problem first = readDikin(text);
  Problem pinned = first;
  addPin(pinned, frozenPin(first));
  addPin(pinned, {.name = "Flat \"one\"", .settings = {{"A", "0.5"}, {"theta", "0.9"}}});

  const std::string withPins = rewrite(text, first, pinned);
  Problem edited = readDikin(withPins);
  edited.rows[0].upper = 2;
  const Problem later = readDikin(rewrite(withPins, readDikin(withPins), edited));
  const auto optimumOfPin = [&](std::size_t k) {
    return solve(prepare(problemOfPin(later, later.pins.at(k), {}))).events.back().objective;
  };

  EXPECT_NEAR(optimumOfPin(0), 5, 1e-5);
  EXPECT_NEAR(optimumOfPin(1), 2, 1e-5);
  EXPECT_EQ(later.pins[1].name, "Flat \"one\"");
  EXPECT_EQ(readDikin(writeDikin(later)).pins[0].text, later.pins[0].text);
}

TEST(Pins, FurtherStartsKeepTheirParameters) {
  const std::string text =
      "parameter a = 0.2\nmax x\n0 <= x <= 1\nstart x = a\nstart x = 2a\nstart x = 0.9\n";
  EXPECT_NE(writeDikin(readDikin(text)).find("start x = a\nstart x = 2a\nstart x = 0.9\n"),
            std::string::npos);
  EXPECT_EQ(withSettings(readDikin(text), {{"a", "0.25"}}).furtherStarts.at(0).x[0], 0.5);
  EXPECT_NE(refusalOf([&] { readDikin(text + "pin with theta = 2"); }).find("7:10: theta must lie"),
            std::string::npos);
}

TEST(StepMap, ItsBandsHoldTheStartsThatNeedThatManySteps) {
  const Study study = makeStudy(
      readDikin("max x + 2y\nx + y <= 5\n0 <= x, y <= 4\noptions barrier = log, step = damped, mu0 = 4"));
  const ColourMap& map = stepMapOf(study);
  const auto holds = [](const std::vector<Vector>& outline, const Vector& x) {
    bool isInside = false;
    for (std::size_t k = 0; k < outline.size(); ++k) {
      const Vector& a = outline[k];
      const Vector& b = outline[(k + 1) % outline.size()];
      if ((a[1] > x[1]) != (b[1] > x[1]) && x[0] < a[0] + (x[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
        isInside = !isInside;
    }
    return isInside;
  };

  int right = 0;
  constexpr int kStarts = 60;
  for (int k = 0; k < kStarts; ++k) {
    const Vector x = vectorOf({0.1 + 0.037 * k, 0.1 + std::fmod(0.731 * k, 2.4)});
    Newton newton(*study.setup().objective, *study.setup().pointAt(x), 4);
    int steps = 0;
    for (; newton.decrement() >= kMappedDecrement; ++steps) newton.step(1 / (1 + newton.decrement()));
    const auto coats =
        std::ranges::count_if(map.bands, [&](const ColourMap::Band& band) { return holds(band.outline, x); });
    right += static_cast<int>(static_cast<double>(coats + 1) == std::ceil(steps / map.step));
  }
  EXPECT_GE(right, kStarts - 3);  // The mesh misplaces a band's edge by a little.
}

TEST(RedundantKleeMinty, ThePathPassesEveryVertex) {
  for (const auto& [name, tau] : {std::pair("39-redundant-square", 1.0 / 3), {"40-redundant-cube", 0.375}}) {
    const Study study =
        makeStudy(loadProblem(DIKIN_SOURCE "/resources/examples/" + std::string(name) + ".dikin"));
    const Index size = study.problem().variableCount();
    for (int corner = 0; corner < 1 << size; ++corner) {
      Vector vertex(size);
      for (Index k = 0; k < size; ++k) {
        const double low = k == 0 ? 0 : tau * vertex[k - 1];
        vertex[k] = (corner >> k) % 2 == 0 ? low : 1 - low;
      }
      double least = kInfinity;
      for (int k = 0; k < 20'000; ++k)
        least = std::min(least, (study.path.xAt(std::exp(-k / 1000.0)) - vertex).lpNorm<Eigen::Infinity>());
      EXPECT_LT(least, 0.03) << name << ": " << vertex.transpose();
    }
  }
}

}  // namespace dikin
