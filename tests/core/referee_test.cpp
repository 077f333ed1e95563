#include <glpk.h>
#include <Eigen/LU>
#include <iostream>

#include "core/dual/answer.h"
#include "core/dual/dual_problem.h"
#include "core/dual/phase_one.h"
#include "core/io/dikin_writer.h"
#include "core/linear/polyhedron.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"
#include "core/model/number_text.h"
#include "core/prepare/implied_bounds.h"
#include "tests/core/support.h"

namespace dikin {
namespace {

/// GLPK's simplex method in rational arithmetic, on the problem in whole numbers.
std::pair<Status, double> exactAnswer(const Problem& problem) {
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp(glp_create_prob(), glp_delete_prob);
  const auto type = [](const Range& range) {
    if (range.lower == range.upper) return GLP_FX;
    return std::isinf(range.lower) ? (std::isinf(range.upper) ? GLP_FR : GLP_UP)
                                   : (std::isinf(range.upper) ? GLP_LO : GLP_DB);
  };
  const int count = static_cast<int>(problem.variableCount());
  const Vector cost = affineForm(problem.objective, count).coefficients;
  glp_term_out(GLP_OFF);
  glp_set_obj_dir(lp.get(), problem.sense == Sense::Maximize ? GLP_MAX : GLP_MIN);
  std::vector<int> columns{0};
  for (const Range& variable : problem.variables) {
    columns.push_back(glp_add_cols(lp.get(), 1));
    glp_set_col_bnds(lp.get(), columns.back(), type(variable), variable.lower, variable.upper);
    glp_set_obj_coef(lp.get(), columns.back(), cost[columns.back() - 1]);
  }
  glp_add_rows(lp.get(), 1);
  for (const Row& row : problem.rows) {
    const int i = glp_add_rows(lp.get(), 1);
    Vector entries(count + 1);
    entries << 0, row.coefficients;
    glp_set_row_bnds(lp.get(), i, type(row), row.lower, row.upper);
    glp_set_mat_row(lp.get(), i, count, columns.data(), entries.data());
  }
  glp_exact(lp.get(), nullptr);
  if (glp_get_status(lp.get()) == GLP_OPT) return {Status::Optimal, glp_get_obj_val(lp.get())};
  return {glp_get_status(lp.get()) == GLP_UNBND ? Status::Unbounded : Status::Infeasible, 0};
}

/// Rows and columns in other units, over eight orders of magnitude. The optimal value stays the same.
Problem rescaled(Problem problem, Dice& dice) {
  const auto power = [&] { return std::pow(10.0, dice.whole(-4, 4)); };
  Vector units(problem.variableCount());
  for (Index i = 0; i < problem.formCount(); ++i) {
    const double unit = power();
    problem.form(i).lower *= unit;
    problem.form(i).upper *= unit;
    if (i < units.size()) units[i] = unit;
    if (i >= units.size())
      problem.rows[i - units.size()].coefficients = unit * problem.normalOf(i).cwiseQuotient(units);
  }
  problem.objective =
      linearExpression({affineForm(problem.objective, units.size()).coefficients.cwiseQuotient(units), 0});
  return problem;
}

/// x is feasible and has the reported value. The multipliers are optimal, since weak duality alone turns them
/// into a bound that meets the optimum. An optimum need not be unique, so neither is compared entry by entry.
void expectOptimalPair(const Problem& problem, const Prepared& prepared, const Event& last, double optimum) {
  const Vector& x = last.position.x;
  const UnitForm& form = *prepared.setup.form;
  // Along optimal points that go on for ever, a method that sees no box ends outside it.
  const Vector reach = form.boxLower.cwiseAbs().cwiseMax(form.boxUpper.cwiseAbs()).cwiseMax(x.cwiseAbs());
  const double scale = std::max(1.0, std::abs(optimum));
  const Vector cost = affineForm(problem.objective, x.size()).coefficients;
  EXPECT_NEAR(cost.dot(x), last.objective, 1e-9 * scale);
  for (Index i = 0; i < problem.formCount(); ++i) {
    const double value = problem.normalOf(i).dot(x);
    const double rounding = 1e-12 * problem.normalOf(i).cwiseAbs().dot(reach);
    EXPECT_TRUE(value >= problem.form(i).lower - rounding && value <= problem.form(i).upper + rounding)
        << "form " << i;
  }
  // With a constant objective the run ends at once, and y is the paper's at μ₀ and no limit.
  if (isConstantOnRegion(prepared.setup) || methodOf(problem.options).holds.enclosure) return;
  if (methodOf(problem.options).holds.outside)
    return;  // Its own belong to the written sides, and are checked there.
  // They belong to the paper's form, in which a row has two sides, and sides that are always tight are
  // equalities.
  Polyhedron region = polyhedronOf(form);
  for (const Coordinate& coordinate : form.coordinates) {
    region.lower[coordinate.form] = coordinate.lower;
    region.upper[coordinate.form] = coordinate.upper;
  }
  const double sign = problem.sense == Sense::Maximize ? -1 : 1;
  const Vector reducedCost = sign * (cost - form.rows.transpose() * last.multipliers);
  double bound =
      reducedCost.cwiseProduct(form.boxLower).cwiseMin(reducedCost.cwiseProduct(form.boxUpper)).sum();
  for (Index i = 0; i < last.multipliers.size(); ++i) {
    const double price = sign * last.multipliers[i];
    if (price != 0) bound += price * region.level({x.size() + i, price < 0});
  }
  EXPECT_NEAR(bound, sign * optimum, 1e-5 * scale) << "from the multipliers";
}

/// Returns whether the run had a path to follow.
bool expectAgreement(const Problem& problem, const std::pair<Status, double>& exact, int seed) {
  const Prepared prepared = prepare(problem);
  const Trajectory run = solve(prepared);
  SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(problem) +
               (run.notes.empty() ? "" : run.notes.back()));
  EXPECT_EQ(nameOf(run.status), nameOf(exact.first));
  if (run.status != Status::Optimal) return false;
  const double scale = std::max(1.0, std::abs(exact.second));
  EXPECT_NEAR(run.events.back().objective, exact.second, 1.01e-6 * scale);
  const double sign = problem.sense == Sense::Maximize ? -1 : 1;
  EXPECT_TRUE(std::ranges::all_of(run.events, [&](const Event& event) {
    return sign * event.bound <= sign * exact.second + 1e-9 * (scale + std::fmax(event.gap, 0));
  }));
  if (problem.objective.degree() <= 1) expectOptimalPair(problem, prepared, run.events.back(), exact.second);
  return run.outerIterations > 0;
}

/// A polynomial's coefficients fitted to values at consecutive whole t. The residuals are multiples of the
/// alternating binomial coefficients, which are normal to every lower degree, so the best fit is known.
std::pair<std::string, double> knownFit(Dice& dice, const Vector& best) {
  const int degree = static_cast<int>(best.size()) - 1;
  const int first = degree == 1 ? dice.whole(1, 30'000'000) : dice.whole(1, 2100);
  double residual = dice.whole(0, 3);
  double optimum = 0;
  std::string text = "min 0";
  for (int k = 0; k <= degree + 1; ++k) {
    double value = residual;
    text += " + (";
    for (int j = 0; j <= degree; ++j) {
      text += exactText(std::pow(first + k, j)) + " c" + std::to_string(j) + (j < degree ? " + " : "");
      value += best[j] * std::pow(first + k, j);
    }
    text += " - (" + exactText(value) + "))^2";
    optimum += residual * residual;
    residual = -residual * (degree + 1 - k) / (k + 1);
  }
  return {text, optimum};
}

/// Over 100 variables and sparse, with missing bounds, forced sides and dependent equalities.
Problem sparseProblem(Dice& dice, bool isBoxed) {
  const int count = dice.whole(101, 130);
  const Vector point = dice.reals(count, -3, 3).array().round() + 0.0;
  const auto pick = [&] { return dice.whole(0, count - 1); };
  const auto factor = [&] { return dice.whole(1, 4) * (dice.chance(0.6) ? 1.0 : -1.0); };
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
    Row row{{.name = "r" + std::to_string(i)}, Vector::Zero(count)};
    for (int k = dice.whole(isBoxed ? 2 : 1, 4); k > 0; --k) row.coefficients[pick()] = factor();
    if (!isBoxed && problem.rows.size() > 1 && dice.chance(0.15))
      row.coefficients =
          -problem.rows.back().coefficients - dice.whole(0, 1) * problem.rows.end()[-2].coefficients;
    const double level = row.coefficients.dot(point) - (!isBoxed && dice.chance(0.003) ? 9 : 0);
    row.upper = level + dice.whole(isBoxed ? 1 : 0, 2);
    if (dice.chance(0.2)) row.lower = row.upper = level;
    cost -= dice.whole(0, 1) * row.coefficients;
    problem.rows.push_back(row);
  }
  problem.objective = linearExpression({cost, 0});
  return problem;
}

}  // namespace

TEST(Referee, RandomProblemsAgreeWithTheExactSimplexMethod) {
  std::map<Status, int> seen;
  int paths = 0;
  for (int seed = 0; seed < caseCount(1500); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    const auto exact = exactAnswer(problem);
    ++seen[exact.first];
    problem.options.barrier = seed % 4 == 3 ? "log" : "hypercube";
    paths += expectAgreement(seed % 3 == 0 ? problem : rescaled(problem, dice), exact, seed) ? 1 : 0;
  }
  std::cout << paths << " followed a path, " << seen[Status::Infeasible] << " were infeasible and "
            << seen[Status::Unbounded] << " unbounded\n";
  EXPECT_GT(paths, caseCount(1500) / 3);
  for (const Status status : {Status::Optimal, Status::Infeasible, Status::Unbounded})
    EXPECT_GT(seen[status], caseCount(1500) / 30);
}

TEST(Referee, ALargeProblemWithMissingBoundsAgrees) {
  Dice dice(1);
  constexpr int kVariables = 110;
  Problem problem{.objective = linearExpression({dice.reals(kVariables, -9, 9).array().round(), 0})};
  for (int j = 0; j < kVariables; ++j) {
    problem.variables.push_back(j % 2 == 0 ? Range{"x", 0, kInfinity} : Range{"x", -kInfinity, 1});
  }
  for (int i = 0; i < 6; ++i) {
    Vector row = dice.reals(kVariables, 1, 9).array().round();
    for (int j = 1; j < kVariables; j += 2) row[j] *= -1;
    problem.rows.push_back(i % 2 == 0 ? Row{{.upper = 50}, row} : Row{{.lower = -70}, -row});
  }
  expectAgreement(problem, exactAnswer(problem), 1);
}

TEST(Referee, EveryMethodAgrees) {
  for (int seed = 0; seed < caseCount(200); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    for (const Method& method : allMethods()) {
      problem.options.method = method.name;
      expectAgreement(problem, exactAnswer(problem), seed);
    }
  }
}

TEST(Referee, IllConditionedFitsHaveTheirExactAnswers) {
  for (int seed = 0; seed < caseCount(150); ++seed) {
    Dice dice(seed);
    Vector best = dice.reals(dice.whole(2, 3), -9, 9).array().round();
    best[0] *= dice.whole(1, 1'000'000);
    auto [text, optimum] = knownFit(dice, best);
    if (seed % 3 == 0) text += "\nc1 <= " + exactText(best[1] + dice.whole(0, 5));
    Problem problem = readDikin(text);
    problem.options.barrier = seed % 2 == 0 ? "log" : "hypercube";
    expectAgreement(problem, {Status::Optimal, optimum}, seed);
    const Vector x = solve(prepare(problem)).events.back().position.x;
    EXPECT_NEAR(x[x.size() - 1], best[x.size() - 1], 2e-3 * std::sqrt(1 + optimum)) << text;
  }
}

TEST(Referee, OpenRegionsAgreeUnderTheLogBarrier) {
  int open = 0;
  for (int seed = 0; seed < caseCount(600); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    // Costs that lean on the lower bounds leave most of these with an optimum.
    const Vector cost = dice.reals(problem.variableCount(), 0.5, 5.5).array().round();
    for (Range& variable : problem.variables) variable.upper = kInfinity;
    problem.objective = linearExpression({cost, 0});
    problem.sense = Sense::Minimize;
    const auto exact = exactAnswer(problem);
    if (seed % 2 == 0) problem = rescaled(problem, dice);
    problem.options.barrier = "log";
    const Prepared prepared = prepare(problem);
    if (!prepared.hasRegion() || !prepared.setup.form->isOpen) continue;
    ++open;
    for (const Method& method : allMethods()) {
      problem.options.method = method.name;
      if (method.holds.barrier || method.holds.outside) expectAgreement(problem, exact, seed);
    }
  }
  std::cout << open << " were open and had a path\n";
  EXPECT_GT(open, caseCount(600) / 6);
}

TEST(Referee, PrimalDualIteratesStayInTheirNeighbourhoods) {
  int checked = 0;
  for (int seed = 0; seed < caseCount(150); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    if (seed % 2 == 0) problem = rescaled(problem, dice);
    problem.options = {.sigma = dice.real(0.02, 0.6), .gamma = std::pow(10, dice.real(-4, -0.3))};
    for (const auto& [method, most] :
         {std::pair("narrow-path", 0.4), {"predictor-corrector", 0.5}, {"wide-path", kInfinity}}) {
      problem.options.method = method;
      for (const Event& event : solve(prepare(problem)).events) {
        const Eigen::ArrayXd shares = event.primalDual->slacks * event.primalDual->duals / event.mu;
        ASSERT_LE((shares - 1).matrix().norm(), most + 1e-6) << method << " " << seed;
        ASSERT_TRUE((shares >= (std::isinf(most) ? problem.options.gamma - 1e-6 : 0)).all())
            << method << " " << seed;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 20 * caseCount(150));
}

// Where the optimum is linear in a side's level, its slope is the only multiplier that the side can have.
TEST(Referee, ShadowPricesAreTheOptimumsSlopesAndActiveSidesAreTight) {
  constexpr double kNudge = 1.0 / 4096;
  int unique = 0;
  for (int seed = 0; seed < caseCount(150); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    const auto [status, optimum] = exactAnswer(problem);
    if (status != Status::Optimal) continue;
    std::vector<std::optional<double>> slopes;
    for (const Side side : writtenSides(problem)) {
      const auto slopeTowards = [&, optimum = optimum](double change) {
        Problem moved = problem;
        if (side.isUpper || problem.isEquality(side.form)) moved.form(side.form).upper += change;
        if (!side.isUpper) moved.form(side.form).lower += change;
        const auto answer = exactAnswer(moved);
        return answer.first == Status::Optimal ? (answer.second - optimum) / change : kNotANumber;
      };
      const double up = slopeTowards(kNudge);
      slopes.push_back(std::abs(up - slopeTowards(-kNudge)) < 1e-7 ? std::optional(up) : std::nullopt);
    }
    for (const char* method :
         {"narrow-path", "wide-path", "predictor-corrector", "infeasible-start", "long-step"}) {
      problem.options.method = method;
      SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(problem));
      const Study study = makeStudy(problem);
      ASSERT_EQ(study.run.status, Status::Optimal);
      for (const bool isAtLimit : {false, true}) {
        const auto states =
            isAtLimit ? optimalConstraints(study) : finalConstraints(study.prepared, study.run);
        double value = 0;
        for (std::size_t k = 0; k < states.size(); ++k) {
          const ConstraintState& state = states[k];
          const double sign = (state.side.isUpper ? -1 : 1) * study.setup().objective->sign();
          EXPECT_TRUE(state.isEquality || sign * state.multiplier >= 0) << k;
          // Off the path, a run may end anywhere on an optimal face.
          EXPECT_TRUE(state.isActive ? std::abs(state.slack) < 2e-3 : state.slack > (isAtLimit ? 2e-3 : 0))
              << k << " " << state.slack;
          EXPECT_NEAR(state.multiplier, slopes[k].value_or(state.multiplier), 1e-3) << k;
          value += state.multiplier * problem.level(state.side);
          unique += slopes[k] && *slopes[k] != 0 ? 1 : 0;
        }
        EXPECT_NEAR(value, optimum, 1e-4 * (1 + std::abs(optimum)));
      }
    }
  }
  EXPECT_GT(unique, 5 * caseCount(150));
}

TEST(Referee, TheDualAndItsDualHaveThePrimalsValue) {
  for (int seed = 0; seed < caseCount(600); ++seed) {
    Dice dice(seed);
    const Problem primal = randomProblem(dice);
    const std::string text = writeDual(primal);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(primal) + text);
    const Problem dual = readDikin(text);
    const auto [status, value] = exactAnswer(primal);
    const auto [dualStatus, dualValue] = exactAnswer(dual);
    EXPECT_EQ(dualStatus == Status::Optimal, status == Status::Optimal);
    EXPECT_FALSE(status == Status::Unbounded && dualStatus == Status::Unbounded);
    EXPECT_NEAR(dualValue, value, 1e-10);
    const auto again = exactAnswer(readDikin(writeDual(dual)));
    EXPECT_EQ(again.first, status);
    EXPECT_NEAR(again.second, value, 1e-10);
  }
}

TEST(Referee, PhaseOneAndFarkasTellWhetherThereIsAPoint) {
  int proofs = 0;
  for (int seed = 0; seed < caseCount(600); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(problem));
    const Problem phase = readDikin(writePhaseOne(problem));
    const auto [status, least] = exactAnswer(phase);
    const Prepared prepared = prepare(problem);
    EXPECT_EQ(exactAnswer(problem).first == Status::Infeasible, status == Status::Infeasible || least > 0);
    if (status == Status::Optimal && least < 0) {
      problem.start = {startFromPhaseOne(problem, makeStudy(phase), 0)};
      EXPECT_EQ(refusalOf([&] { prepare(problem); }), "accepted");
    } else {
      EXPECT_NE(refusalOf([&] { startFromPhaseOne(problem, makeStudy(phase), 0); }), "accepted");
    }
    if (prepared.conflict.empty()) continue;
    const FarkasProof proof = farkasProofOf(prepared);
    Vector sum = Vector::Zero(problem.variableCount());
    for (Index k = 0; k < proof.weights.size(); ++k)
      sum += proof.weights[k] * (prepared.conflict[k].isUpper ? 1 : -1) *
             problem.normalOf(prepared.conflict[k].form);
    EXPECT_LT(sum.norm(), 1e-11 * proof.weights.sum());
    EXPECT_TRUE(proof.weights.minCoeff() == 1 && proof.total < 0);
    ++proofs;
  }
  EXPECT_GT(proofs, caseCount(600) / 30);
}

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
    ASSERT_EQ(run.status, status) << run.notes.back();
    ++outcomes[status];
    if (status != Status::Optimal) continue;
    EXPECT_NEAR(run.events.back().objective, optimum, 2e-6 * std::max(1.0, std::abs(optimum)));
    EXPECT_LE(run.events.back().bound, optimum + 1e-9 * std::max(1.0, std::abs(optimum)));
  }
  EXPECT_TRUE(outcomes[Status::Optimal] > count / 2 && outcomes.size() > 1);
}

// With slacks s and sides G, the log barrier's step solves GᵀS⁻²G·p + Aᵀw = −c/μ − GᵀS⁻¹1 and Ap = 0.
TEST(Referee, SparseNewtonStepsSolveTheDenseSystem) {
  Dice dice(6);
  Problem problem = sparseProblem(dice, true);
  problem.options.barrier = "log";
  problem.options.epsilon = 0.1;
  const Prepared prepared = prepare(problem);
  const Index count = problem.variableCount();
  const auto& equalities = prepared.setup.form->equalities;
  for (const Event& event : solve(prepared).events) {
    Matrix system = Matrix::Zero(count + std::ssize(equalities), count + std::ssize(equalities));
    Vector right = Vector::Zero(system.rows());
    right.head(count) = -affineForm(problem.objective, count).coefficients / event.mu;
    for (const Side side : writtenSides(problem)) {
      if (problem.isEquality(side.form)) continue;
      const Vector normal = problem.normalOf(side.form);
      const Vector push = normal / (problem.level(side) - normal.dot(event.position.x));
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
