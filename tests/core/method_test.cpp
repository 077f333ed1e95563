#include "core/api/dikin.h"
#include "core/barrier/hypercube.h"
#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/model/number_text.h"
#include "tests/core/support.h"

#include <Eigen/LU>
#include <future>
#include <numbers>

namespace dikin {

TEST(Barrier, DerivativesMatchFiniteDifferences) {
  for (const double z : {0.01, 0.3, 0.5, 0.97}) {
    const auto rate = [&](auto function) {
      return (function(z + 1e-7, 1 - z - 1e-7) - function(z - 1e-7, 1 - z + 1e-7)) / 2e-7;
    };
    const double scale = 1e-6 * hypercube::curvature(z, 1 - z);
    EXPECT_NEAR(hypercube::value(z, 1 - z), (2 * z - 1) * std::log(z / (1 - z)), 1e-14);
    EXPECT_NEAR(hypercube::slope(z, 1 - z), rate(hypercube::value), scale);
    EXPECT_NEAR(hypercube::curvature(z, 1 - z), rate(hypercube::slope), scale);
    EXPECT_NEAR(hypercube::thirdDerivative(z, 1 - z), rate(hypercube::curvature), 10 * scale);
  }
}

TEST(Expression, DerivativesMatchFiniteDifferences) {
  const Problem problem = readDikin("min exp(x*y) - log(x + 2y) + sqrt(x)/y + x^y - (x - y)^3");
  const Vector x = vectorOf({0.7, 1.3});
  const Derivatives here(problem.objective, x);
  for (Index j = 0; j < 2; ++j) {
    const Derivatives ahead(problem.objective, x + 1e-6 * Vector::Unit(2, j));
    const Derivatives behind(problem.objective, x - 1e-6 * Vector::Unit(2, j));
    EXPECT_NEAR(here.gradient()[j], (ahead.value() - behind.value()) / 2e-6, 1e-8);
    EXPECT_TRUE(here.hessian().col(j).isApprox((ahead.gradient() - behind.gradient()) / 2e-6, 1e-8));
  }
}

TEST(LongStep, AMirroredProblemGivesMirroredIterates) {
  const Trajectory low =
      runOf("min 2x + y\n0 <= x, y <= 1\nstart x = 0.25, y = 0.75\noptions epsilon = 1e-14");
  const Trajectory high =
      runOf("min -2x - y\n0 <= x, y <= 1\nstart x = 0.75, y = 0.25\noptions epsilon = 1e-14");
  ASSERT_EQ(low.events.size(), high.events.size());
  for (std::size_t k = 0; k < low.events.size(); ++k) {
    EXPECT_TRUE(low.events[k].position.slacks.col(0).isApprox(high.events[k].position.slacks.col(1), 1e-12));
  }
}

// The dual of the polygon problem has the solution y = (1, 0, 0), with 3 on the bound y ≤ 6.
TEST(LongStep, FindsTheMultipliers) {
  EXPECT_TRUE((runOf(kPolygon).events.back().multipliers - vectorOf({1, 0, 0})).isZero(1e-5));
}

TEST(LongStep, StopsAtTheLimitOfEvents) {
  const Trajectory run = runOf(std::string(kPolygon) + "options theta = 1e-9");
  EXPECT_EQ(run.status, Status::IterationLimit);
  EXPECT_NE(outcomeOf(run.notes).find("20000 events"), std::string::npos);
}

TEST(ShortStep, TakesOneFullStepAfterEachReduction) {
  const Trajectory run = runOf(std::string(kPolygon) + "options method = short-step");
  ASSERT_GT(run.outerIterations, 100);
  for (const Event& event : run.events)
    EXPECT_TRUE(event.outer == 0 || !event.isMove() || (event.alpha == 1 && event.inner == 1));
}

TEST(Simplex, KeepsToTheEdgesOfABoxWithNoRows) {
  const Trajectory run = runOf("max x + 3y + 2z\n0 <= x, y, z <= 1\noptions method = simplex");
  std::vector<Vector> visited;
  visited.reserve(run.events.size());
  for (const Event& event : run.events) visited.push_back(event.position.x);
  EXPECT_EQ(visited, (std::vector{vectorOf({0, 0, 0}), vectorOf({0, 1, 0}), vectorOf({0, 1, 1}),
                                  vectorOf({1, 1, 1})}));
  EXPECT_TRUE(run.notes.empty());
}

TEST(Simplex, VisitsEveryVertexOfTheKleeMintyCube) {
  const Trajectory run = runOf(
      "max 4x + 2y + z\nx <= 5\n4x + y <= 25\n8x + 4y + z <= 125\nx, y, z >= 0\noptions method = simplex");
  EXPECT_EQ(run.newtonSteps, 7);
  EXPECT_DOUBLE_EQ(run.events.back().objective, 125);
}

TEST(Methods, SayWhereTheyDoNotApply) {
  EXPECT_NE(refusalOf([] {
              runOf("min x^2\n0 <= x <= 1\noptions method = simplex");
            }).find("needs a linear objective"),
            std::string::npos);
  EXPECT_NE(refusalOf([] {
              runOf("min exp(x)\n0 <= x <= 1\noptions method = primal-dual");
            }).find("linear or quadratic"),
            std::string::npos);
}

// A separable quadratic over a box has its optimum at the clamped free minimum.
TEST(Methods, SolveRandomQuadratics) {
  for (int seed = 0; seed < caseCount(60); ++seed) {
    Dice dice(seed);
    const Vector aim = dice.reals(3, -1, 2);
    const Vector weights = dice.reals(3, 0.1, 9);
    std::string text = "0 <= x0, x1, x2 <= 1\nmin 0";
    for (int j = 0; j < 3; ++j)
      text += " + " + exactText(weights[j]) + "(x" + std::to_string(j) + " - (" + exactText(aim[j]) + "))^2";
    const double best = weights.dot((aim - aim.cwiseMax(0).cwiseMin(1)).cwiseAbs2());
    for (const char* method : {"long-step", "short-step", "affine-scaling", "primal-dual"}) {
      const Trajectory run = runOf(text + "\noptions method = " + method);
      ASSERT_EQ(run.status, Status::Optimal) << text << method;
      EXPECT_NEAR(run.events.back().objective, best, 1e-6 * std::max(1.0, best)) << text << method;
    }
  }
}

TEST(Objectives, ConvexOnesAreSolvedAndOthersRefused) {
  EXPECT_NEAR(
      runOf("max -p*log(p) - q*log(q) - r*log(r)\np + q + r = 1\np, q, r >= 0").events.back().objective,
      std::log(3.0), 2e-6);
  EXPECT_NEAR(runOf("min x + 4/x\nx >= 0.1").events.back().objective, 4, 4e-6);
  EXPECT_NEAR(runOf("min (x - 5000)^2 + (y + 3)^2").events.back().objective, 0, 1e-6);
  EXPECT_EQ(runOf("min (x - y)^2 - x").status, Status::Unbounded);
  EXPECT_EQ(runOf("max log(x)\nx >= 1").status, Status::Unbounded);
  EXPECT_NE(refusalOf([] { runOf("min x^3\n-1 <= x <= 1"); }).find("convex"), std::string::npos);
  EXPECT_NE(refusalOf([] { runOf("min 1/x^2\n-1 <= x <= 1"); }).find("defined"), std::string::npos);
}

TEST(Preparation, NamesTheConflictAndTheRay) {
  const Prepared empty = prepare(readDikin("max x\na: x + y >= 6\nb: x + y <= 5\nc: x - y <= 9"));
  EXPECT_EQ(outcomeOf(empty.notes), "The problem is infeasible: a and b cannot both hold.");
  const Prepared open = prepare(readDikin("max x + y\nx - y = 1\nx >= 0"));
  EXPECT_TRUE(open.ray().normalized().isApprox(vectorOf({1, 1}).normalized()));
  EXPECT_EQ(refusalOf([] { runOf("max x\n0 <= x <= 1\nstart x = 2"); }).substr(0, 34),
            "3:1: the start (2) is outside the ");
}

TEST(CentralPath, InterpolatesToWithinAThousandthOfTheEllipsoid) {
  const Prepared prepared = prepare(readDikin(kPolygon));
  const CentralPath path = traceCentralPath(prepared.setup, {});
  EXPECT_LE(path.points.back().mu, 1e-12);
  for (const double mu : evenlySpacedMus(prepared.setup, 150)) {
    const auto point = prepared.setup.centre->clone();
    point->moveTo(path.at(mu));
    EXPECT_LT(Newton(*prepared.setup.objective, *point, mu).decrement(), 1e-3) << mu;
  }
}

TEST(Library, SolvesTextAndNamesThePlaceOfAnError) {
  EXPECT_NEAR(solveText(kPolygon).iterates.back().objective, 36, 4e-5);
  EXPECT_THROW(solveText("max 3x +* y"), std::invalid_argument);
}

TEST(Barrier, OnePointGivesCertificatesToTwoThreadsAtOnce) {
  const Prepared prepared = prepare(readDikin(kPolygon));
  const BarrierPoint& point = *prepared.setup.centre;
  const auto gapAt = [&](double mu) {
    Certificate certificate;
    point.certify(mu, prepared.setup.objective->cost(), point.reducedCost(), certificate);
    return certificate.gap;
  };
  const auto staysAt = [&](double mu, double gap) {
    for (int call = 0; call < 100'000; ++call) {
      if (gapAt(mu) != gap) return false;
    }
    return true;
  };
  const double gap = gapAt(1);
  auto other = std::async(std::launch::async, staysAt, 100, gapAt(100));
  EXPECT_TRUE(staysAt(1, gap));
  EXPECT_TRUE(other.get());
}

// For min x from x = 4 at μ = 1, p = −12: α = 1 and ½ leave the region, and ¼ lands on x(μ) = 1.
TEST(Steps, BacktrackingHalvesFromOne) {
  const std::string options = "\noptions barrier = log, mu0 = 1, step = backtracking";
  const Event first = runOf("min x\nx >= 0\nstart x = 4" + options).events[1];
  EXPECT_TRUE(first.alpha == 0.25 && std::abs(first.position.x[0] - 1) < 1e-14);
  // From 1.9 the full step stays inside, at 0.19, but φ rises.
  EXPECT_EQ(runOf("min x\nx >= 0\nstart x = 1.9" + options).events[1].alpha, 0.5);
  EXPECT_NEAR(optimumOf(readDikin("min exp(x) - 3x\n0 <= x <= 9\noptions step = backtracking")),
              3 - 3 * std::log(3.0), 1e-6);
}

TEST(Steps, ABoundaryStepCoversItsFractionOfTheWay) {
  const std::string options = "\noptions method = affine-scaling, step = boundary, fraction = 0.75";
  const Trajectory run = runOf("min x\n0 <= x <= 1\nstart x = 0.8" + options);
  for (std::size_t k = 0; k < 6; ++k)
    EXPECT_NEAR(run.events[k].position.x[0], 0.8 * std::pow(0.25, k), 1e-14);
  EXPECT_NEAR(optimumOf(readDikin("min (x - 0.7)^2 + (y + 1)^2\n0 <= x, y <= 1" + options)), 1, 1e-6);
  EXPECT_TRUE(isRefused([] { runOf("min x\n0 <= x <= 1\noptions step = boundary"); },
                        "3:1: the step 'boundary' is for the method affine-scaling"));
  EXPECT_TRUE(isRefused([] { readDikin("min x\noptions fraction = 1"); }, "between 0 and 1"));
}

TEST(EllipsoidMethod, EachCutShrinksTheAreaAlikeAndKeepsTheOptimum) {
  const Trajectory run = runOf(std::string(kPolygon) + "options method = ellipsoid");
  ASSERT_EQ(run.status, Status::Optimal);
  EXPECT_NEAR(run.events[0].enclosure->volume, std::numbers::pi * 2 * 2 * 3, 1e-12);
  EXPECT_TRUE(std::ranges::any_of(run.events,
                                  [](const Event& event) { return event.position.slacks.minCoeff() < 0; }));
  for (std::size_t k = 1; k < run.events.size(); ++k) {
    const Eigen::Matrix2d axes = run.events[k].enclosure->axes;
    const Eigen::Matrix2d before = run.events[k - 1].enclosure->axes;
    EXPECT_NEAR(axes.determinant() / before.determinant(), 4 / (3 * std::sqrt(3.0)), 1e-9);
    EXPECT_LE((axes.inverse() * (vectorOf({2, 6}) - run.events[k].position.x)).norm(), 1 + 1e-6);
  }
  EXPECT_NEAR(optimumOf(readDikin("max -p*log(p) - q*log(q) - r*log(r)\np + q + r = 1\np, q, r >= 0\nr <= "
                                  "0.2\noptions method = ellipsoid")),
              -0.8 * std::log(0.4) - 0.2 * std::log(0.2), 2e-6);
}

TEST(EllipsoidMethod, ARegionOfOnePointNeedsNoCut) {
  EXPECT_NEAR(
      optimumOf(readDikin("min x + y\nx + y = 3\nx - y = 1\n0 <= x, y <= 5\noptions method = ellipsoid")), 3,
      1e-12);
}

}  // namespace dikin
