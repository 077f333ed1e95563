#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <map>

#include "core/barrier/sparse_hessian.h"
#include "core/dual/answer.h"
#include "core/method/primal_dual.h"
#include "core/prepare/implied_bounds.h"
#include "tests/core/exact_simplex.h"

namespace dikin {
namespace {

/// A row of a few terms that holds at the point, or now and then depends on the rows before it.
Row sparseRow(Dice& dice, const Problem& problem, const Vector& point, bool isBoxed) {
  const auto pick = [&] { return dice.whole(0, static_cast<int>(point.size()) - 1); };
  const auto factor = [&] { return dice.whole(1, 4) * (dice.chance(0.6) ? 1.0 : -1.0); };
  Row row{{}, Vector::Zero(point.size())};
  for (int k = dice.whole(isBoxed ? 2 : 1, 4); k > 0; --k) row.coefficients[pick()] = factor();
  if (!isBoxed && problem.rows.size() > 1 && dice.chance(0.15))
    row.coefficients =
        -problem.rows.back().coefficients - dice.whole(0, 1) * problem.rows.end()[-2].coefficients;
  const double level = row.coefficients.dot(point) - (!isBoxed && dice.chance(0.003) ? 9 : 0);
  row.upper = level + dice.whole(isBoxed ? 1 : 0, 2);
  if (dice.chance(0.2)) row.lower = row.upper = level;
  return row;
}

/// Over 100 variables and sparse, with missing bounds, forced inequalities and dependent equalities.
Problem sparseProblem(Dice& dice, bool isBoxed) {
  const int count = dice.whole(101, 130);
  const Vector point = dice.reals(count, -3, 3).array().round() + 0.0;
  Problem problem;
  Vector cost = Vector::Zero(count);
  for (int j = 0; j < count; ++j) {
    Range variable{.name = "x" + std::to_string(j + 1)};
    if (isBoxed || dice.chance(0.95)) variable.lower = point[j] - dice.whole(isBoxed ? 1 : 0, 3);
    if (isBoxed || dice.chance(0.2)) variable.upper = point[j] + dice.whole(1, 4);
    if (std::isfinite(variable.lower))
      cost[j] = dice.whole(std::isfinite(variable.upper) || dice.chance(0.01) ? -3 : 1, 5);
    problem.variables.push_back(variable);
  }
  for (int i = dice.whole(40, 110); i > 0; --i) {
    Row row = sparseRow(dice, problem, point, isBoxed);
    row.name = "r" + std::to_string(i);
    cost -= dice.whole(0, 1) * row.coefficients;
    problem.rows.push_back(row);
  }
  problem.objective = linearExpression({cost, 0});
  return problem;
}

}  // namespace

TEST(Referee, SparseProblemsAgreeWithTheExactSimplexMethod) {
  Dice dice(5);
  std::map<Status, int> outcomes;
  const int count = caseCount(1200) / 30;
  for (int k = 0; k < count; ++k) {
    SCOPED_TRACE(k);
    const Problem whole = sparseProblem(dice, false);
    const auto [status, optimum] = exactAnswer(whole);
    Problem problem = k % 3 == 2 ? rescaled(whole, dice) : whole;
    if (k % 2 == 1) problem.options.barrier = "log";
    const Prepared prepared = prepare(problem);
    const Trajectory run = solve(prepared);
    ASSERT_EQ(run.status, status) << outcomeOf(run.notes);
    ++outcomes[status];
    if (status != Status::Optimal) continue;
    EXPECT_NEAR(run.events.back().objective, optimum, 2e-6 * std::max(1.0, std::abs(optimum)));
    EXPECT_LE(run.events.back().bound, optimum + 1e-9 * std::max(1.0, std::abs(optimum)));
  }
  EXPECT_TRUE(outcomes[Status::Optimal] > count / 2 && outcomes.size() > 1);
}

// With slacks s and sides G, the log barrier's step solves GᵀS⁻²G·p + Aᵀw = −c/μ − GᵀS⁻¹1 and Ap = 0.
TEST(Referee, SparseNewtonStepsSolveTheDenseSystem) {
  Dice dice(7);
  Problem problem = sparseProblem(dice, true);
  problem.options.barrier = "log";
  problem.options.epsilon = 0.1;
  const Prepared prepared = prepare(problem);
  ASSERT_NE(prepared.setup.centre->sparseHessian(), nullptr);
  const Index count = problem.variableCount();
  const auto& equalities = prepared.setup.form->equalities;
  for (const Event& event : solve(prepared).events) {
    Matrix system = Matrix::Zero(count + std::ssize(equalities), count + std::ssize(equalities));
    Vector right = Vector::Zero(system.rows());
    right.head(count) = -affineForm(problem.objective, count).coefficients / event.mu;
    for (const Inequality inequality : writtenInequalities(problem)) {
      if (problem.isEquality(inequality.form)) continue;
      const Vector normal = problem.normalOf(inequality.form);
      const Vector push = normal / (problem.level(inequality) - normal.dot(event.position.x));
      system.topLeftCorner(count, count) += push * push.transpose();
      right.head(count) -= push;
    }
    for (Index k = 0; k < std::ssize(equalities); ++k)
      system.row(count + k).head(count) = system.col(count + k).head(count) =
          problem.normalOf(equalities[k].form);
    const Vector step = system.partialPivLu().solve(right).head(count);
    const Vector miss = step - event.direction;
    EXPECT_LT(std::sqrt(std::abs(miss.dot(system.topLeftCorner(count, count) * miss))), 1e-6) << event.mu;
  }
}

TEST(Referee, ASparseHessianSolvesAsTheWholeOneDoesAllAlongARun) {
  Dice dice(7);
  int points = 0;
  int solved = 0;
  for (int k = 0; k < 4; ++k) {
    Problem problem = sparseProblem(dice, true);
    problem.options = {.barrier = k % 2 == 0 ? "log" : "hypercube", .theta = 0.9, .epsilon = 1e-9};
    const Prepared prepared = prepare(problem);
    const auto point = prepared.setup.centre->clone();
    for (const Event& event : solve(prepared).events) {
      point->moveTo(event.position);
      const auto sparse = point->sparseHessian();
      ASSERT_NE(sparse, nullptr);
      const Matrix hessian = point->hessian();
      Vector step = point->barrier().gradient + point->reducedCost();
      const Vector exact = hessian.llt().solve(step);
      const double length = std::sqrt(exact.dot(step));
      const std::optional<double> norm = sparse->solveInPlace(step);
      ++points;
      if (!norm) continue;
      ++solved;
      EXPECT_NEAR(*norm, length, 1e-11 * length);
      EXPECT_LT(std::sqrt((step - exact).dot(hessian * (step - exact))), 1e-11 * length) << event.mu;
    }
  }
  EXPECT_GT(solved, 0.9 * points);
}

TEST(Referee, ImpliedBoundsHoldAndOpenSidesAreOpen) {
  Dice dice(7);
  const Monitor monitor;
  const Polyhedron region = polyhedronOf(sparseProblem(dice, false));
  LinearOracle oracle(region, monitor);
  const Eigen::MatrixX2d reach = impliedBounds(region, oracle, monitor).reach;
  EXPECT_LT(reach.array().isNaN().count(), 10);
  for (Index k = 0; k < reach.size(); ++k) {
    const Vector outward = (k < reach.rows() ? -1 : 1) * Vector::Unit(reach.rows(), k % reach.rows());
    const LinearAnswer farthest = oracle.minimize(-outward);
    ASSERT_NE(farthest.status, LinearStatus::Infeasible);
    if (std::isnan(reach(k))) continue;
    EXPECT_EQ(farthest.status == LinearStatus::Unbounded, std::isinf(reach(k))) << k;
    EXPECT_LE(outward.dot(farthest.x), reach(k) + 1e-9) << k;
  }
}

}  // namespace dikin
