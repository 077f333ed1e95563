#include "core/dual/answer.h"
#include "core/method/central_path.h"
#include "core/syntax/latex_writer.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

Vector pathPointOfText(const std::string& text, double mu) {
  return pathPointsAt(prepare(readDikin(text)).setup, {mu}, {})[0].position.x;
}

std::string copiesOf(const std::string& constraint, int count) {
  std::string lines;
  for (int k = 0; k < count; ++k) lines += "copy" + std::to_string(k) + ": " + constraint + "\n";
  return lines;
}

}  // namespace

TEST(Weights, AWholeWeightEqualsThatManyCopies) {
  for (const std::string barrier : {"log", "hypercube", "inverse"}) {
    for (const std::string constraint : {"x + y <= 5", "y >= 1", "-1 <= x - y <= 3", "x^2 + y^2 <= 20",
                                         "norm(x, y) <= 5", "|x - y| <= 2", "[4, x; x, y] >= 0"}) {
      const std::string rest = "max x + 2y\n0 <= x, y <= 4\noptions barrier = " + barrier + ", mu0 = 8\n";
      const Trajectory weighted = runOf(rest + constraint + ", weight 7");
      const Trajectory copied = runOf(rest + copiesOf(constraint, 7));

      ASSERT_EQ(weighted.status, Status::Optimal) << barrier << ": " << constraint;
      for (std::size_t k = 0; k < 12; ++k) {
        EXPECT_LT((weighted.events.at(k).position.x - copied.events.at(k).position.x).norm(), 1e-7)
            << barrier << ": " << constraint << " at " << k;
      }
    }
  }
}

// min x + μ(−w ln x) has x = wμ, and the multiplier is 1.
TEST(Weights, OnThePathTheProductIsTheWeightTimesMu) {
  const std::string text = "min x\nx >= 0, weight 2.5\noptions barrier = log";
  EXPECT_NEAR(pathPointOfText(text, 0.2)[0], 0.5, 1e-12);

  const Prepared prepared = prepare(readDikin(text));
  const Trajectory run = solve(prepared);
  const ConstraintState bound = finalConstraints(prepared, run).at(0);
  EXPECT_NEAR(bound.multiplier, 1, 1e-6);
  EXPECT_NEAR(run.events.back().gap / run.events.back().mu, 2.5, 1e-6);
}

// The paper's metric on the unit interval gives the distance |logit a − logit b|.
TEST(Weights, StretchTheMetricByTheirRoot) {
  const Prepared prepared = prepare(readDikin("min x\n0 <= x <= 1, weight 4"));
  for (const Metric& metric : {prepared.setup.metric(), prepared.setup.metric().ofBounds()}) {
    const Geodesic line = metric.join(metric.positionOf(vectorOf({0.5})), metric.positionOf(vectorOf({0.9})));
    EXPECT_NEAR(line.length, 2 * std::log(9.0), 1e-10);
    EXPECT_NEAR(line.pointAt(0.5).position.x[0], 0.75, 1e-10);
  }
}

TEST(Weights, SurviveWritingAndEditing) {
  const std::string text =
      "parameter w = 3\nmax x + y\nx + y <= 6, weight 2w  # heavy\nx >= 0, weight 2.5\ny >= 0\ny >= -1, "
      "weight 9\nx^2 <= 30, weight w\n";
  const Problem problem = readDikin(text);
  const Eigen::ArrayXd weights = vectorOf({2.5, 1, 6, 9, 3});
  EXPECT_TRUE((problem.weights() == weights).all()) << problem.weights().transpose();
  EXPECT_TRUE((readDikin(writeDikin(problem)).weights() == weights).all());
  EXPECT_TRUE((readDikin(latexOfProblem(readDikin("max x + y\nx + y <= 6, weight 3\nx, y >= 0"))).weights() ==
               vectorOf({1, 1, 3}).array())
                  .all());

  Problem edited = problem;
  edited.rows[0].upper = 7;
  EXPECT_NE(rewrite(text, problem, edited).find("x + y <= 7, weight 2w  # heavy"), std::string::npos)
      << rewrite(text, problem, edited);
}

TEST(Weights, TheWordIsStillAVariable) {
  const Problem problem = readDikin("min x + weight\nx >= 1, weight >= 2\nx <= 5, weight - x <= 9");
  EXPECT_EQ(problem.variableCount(), 2);
  EXPECT_FALSE(problem.isWeighted());
}

TEST(Weights, WhatCannotBeDoneIsSaid) {
  const auto refusal = [](const std::string& rest) {
    return refusalOf([&] { runOf("max x\n0 <= x, y <= 1\n" + rest); });
  };
  EXPECT_EQ(refusal("x + y <= 1, weight -2"),
            "3:20: a weight must be positive (from 1e-9 to 1e9), and this is -2");
  EXPECT_NE(refusal("x + y = 1, weight 2").find("only an inequality"), std::string::npos);
  EXPECT_NE(refusal("x + y <= 1, weight y").find("expected a number"), std::string::npos);
  EXPECT_NE(refusal("x + y <= 1, weight 2\noptions method = wide-path").find("cannot respect weights"),
            std::string::npos);
  EXPECT_NE(refusal("x + y <= 1, weight 0.5\noptions method = short-step").find("weight below 1"),
            std::string::npos);
}

}  // namespace dikin
