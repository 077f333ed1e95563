#include <iostream>

#include "core/dual/answer.h"
#include "core/dual/dual_problem.h"
#include "core/dual/phase_one.h"
#include "core/linear/polyhedron.h"
#include "core/method/central_path.h"
#include "core/method/method.h"
#include "core/method/primal_dual.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"
#include "tests/core/exact_simplex.h"

namespace dikin {
namespace {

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
  if (isConstantOnRegion(prepared.setup) || methodOf(problem.options).domain == Method::Domain::Ellipsoids)
    return;
  if (methodOf(problem.options).startsAnywhere())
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

/// Karmarkar's method alone may turn a problem down, and only if GLPK finds a variable that has no limit.
/// GLPK sees the problem before it was rescaled, since rounding makes parallel rows meet.
bool isRefusedAsOpen(const Problem& problem, const Problem& unscaled) {
  if (problem.options.method != "karmarkar") return false;
  try {
    solve(prepare(problem));
    return false;
  } catch (const InputError& error) {
    bool isOpen = false;
    Problem probe = unscaled;
    for (Index j = 0; j < 2 * problem.variableCount(); ++j) {
      probe.objective = linearExpression({Vector::Unit(problem.variableCount(), j / 2), 0});
      probe.sense = j % 2 == 0 ? Sense::Minimize : Sense::Maximize;
      isOpen = isOpen || exactAnswer(probe).first == Status::Unbounded;
    }
    EXPECT_TRUE(isOpen) << error.what() << "\n" << writeDikin(problem);
    return true;
  }
}

/// Returns whether the run had a path to follow.
bool expectAgreement(const Problem& problem, const std::pair<Status, double>& exact, int seed) {
  const Prepared prepared = prepare(problem);
  const Trajectory run = solve(prepared);
  SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(problem) + outcomeOf(run.notes));
  // Geodesic descent may end at its limit of steps, by design. Its bounds must hold all the same.
  const bool hasGivenUp =
      problem.options.method == "geodesic-descent" && run.status == Status::IterationLimit;
  EXPECT_EQ(nameOf(hasGivenUp ? Status::Optimal : run.status), nameOf(exact.first));
  if (run.status != Status::Optimal && !hasGivenUp) return false;
  const double scale = std::max(1.0, std::abs(exact.second));
  const double sign = problem.sense == Sense::Maximize ? -1 : 1;
  EXPECT_TRUE(std::ranges::all_of(run.events, [&](const Event& event) {
    return sign * event.bound <= sign * exact.second + 1e-9 * (scale + std::fmax(event.gap, 0));
  }));
  if (hasGivenUp) return false;
  EXPECT_NEAR(run.events.back().objective, exact.second, 1.01e-6 * scale);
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
      if (method.seeksOptimum && !isRefusedAsOpen(problem, problem))
        expectAgreement(problem, exactAnswer(problem), seed);
    }
  }
}

// The optimal points of four go on for ever, and one region is a single point.
TEST(Referee, InfeasibleStartAgreesWhereRoundingIsHardest) {
  for (const int seed : {3808, 6704, 6894, 7736, 8622}) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    problem.options.method = "infeasible-start";
    expectAgreement(problem, exactAnswer(problem), seed);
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
    const Problem unscaled = problem;
    if (seed % 2 == 0) problem = rescaled(problem, dice);
    problem.options.barrier = "log";
    const Prepared prepared = prepare(problem);
    if (!prepared.hasRegion() || !prepared.setup.form->isOpen) continue;
    ++open;
    for (const Method& method : allMethods()) {
      problem.options.method = method.name;
      if (!method.seeksOptimum || isRefusedAsOpen(problem, unscaled)) continue;
      if (method.isInterior() || method.startsAnywhere()) expectAgreement(problem, exact, seed);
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
        const Eigen::ArrayXd shares = event.primalDual->slacks * event.primalDual->multipliers / event.mu;
        ASSERT_LE((shares - 1).matrix().norm(), most + 1e-6) << method << " " << seed;
        ASSERT_TRUE((shares >= (std::isinf(most) ? problem.options.gamma - 1e-6 : 0)).all())
            << method << " " << seed;
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 20 * caseCount(150));
}

namespace {

/// For each inequality, the optimum's rate of change with its level, if that is the same in both directions.
std::vector<std::optional<double>> slopesOfOptimum(const Problem& problem, double optimum) {
  constexpr double kNudge = 1.0 / 4096;
  std::vector<std::optional<double>> slopes;
  for (const Inequality inequality : writtenInequalities(problem)) {
    const auto slopeTowards = [&](double change) {
      Problem moved = problem;
      if (inequality.isUpper || problem.isEquality(inequality.form))
        moved.form(inequality.form).upper += change;
      if (!inequality.isUpper) moved.form(inequality.form).lower += change;
      const auto answer = exactAnswer(moved);
      return answer.first == Status::Optimal ? (answer.second - optimum) / change : kNotANumber;
    };
    const double up = slopeTowards(kNudge);
    slopes.push_back(std::abs(up - slopeTowards(-kNudge)) < 1e-7 ? std::optional(up) : std::nullopt);
  }
  return slopes;
}

/// Returns how many of the multipliers had a slope other than zero to be compared with.
int expectMultipliers(const Study& study, bool isAtLimit, const std::vector<std::optional<double>>& slopes,
                      double optimum) {
  int unique = 0;
  const auto states = isAtLimit ? optimalConstraints(study) : finalConstraints(study.prepared, study.run);
  double value = 0;
  for (std::size_t k = 0; k < states.size(); ++k) {
    const ConstraintState& state = states[k];
    const double sign = (state.inequality.isUpper ? -1 : 1) * study.setup().objective->sign();
    EXPECT_TRUE(state.isEquality || sign * state.multiplier >= 0) << k;
    // Off the path, a run may end anywhere on an optimal face.
    EXPECT_TRUE(state.isActive ? std::abs(state.slack) < 2e-3 : state.slack > (isAtLimit ? 2e-3 : 0))
        << k << " " << state.slack;
    EXPECT_NEAR(state.multiplier, slopes[k].value_or(state.multiplier), 1e-3) << k;
    value += state.multiplier * study.written().level(state.inequality);
    unique += slopes[k] && *slopes[k] != 0 ? 1 : 0;
  }
  EXPECT_NEAR(value, optimum, 1e-4 * (1 + std::abs(optimum)));
  return unique;
}

}  // namespace

// Where the optimum is linear in a side's level, its slope is the only multiplier that the side can have.
TEST(Referee, ShadowPricesAreTheOptimumsSlopesAndActiveSidesAreTight) {
  int unique = 0;
  for (int seed = 0; seed < caseCount(150); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    const auto [status, optimum] = exactAnswer(problem);
    if (status != Status::Optimal) continue;
    const std::vector<std::optional<double>> slopes = slopesOfOptimum(problem, optimum);
    for (const char* method :
         {"narrow-path", "wide-path", "predictor-corrector", "infeasible-start", "long-step"}) {
      problem.options.method = method;
      SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + writeDikin(problem));
      const Study study = makeStudy(problem);
      ASSERT_EQ(study.run.status, Status::Optimal);
      for (const bool isAtLimit : {false, true}) {
        unique += expectMultipliers(study, isAtLimit, slopes, optimum);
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
    if (prepared.conflict().empty()) continue;
    const FarkasProof proof = farkasProofOf(prepared);
    Vector sum = Vector::Zero(problem.variableCount());
    for (Index k = 0; k < proof.weights.size(); ++k)
      sum += proof.weights[k] * (prepared.conflict()[k].isUpper ? 1 : -1) *
             problem.normalOf(prepared.conflict()[k].form);
    EXPECT_LT(sum.norm(), 1e-11 * proof.weights.sum());
    EXPECT_TRUE(proof.weights.minCoeff() == 1 && proof.total < 0);
    ++proofs;
  }
  EXPECT_GT(proofs, caseCount(600) / 30);
}

}  // namespace dikin
