#include <glpk.h>

#include "core/io/dikin_writer.h"
#include "core/method/methods.h"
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

void expectAgreement(const Problem& problem, const std::pair<Status, double>& exact, int seed) {
  const Trajectory run = solve(prepare(problem));
  const auto story = [&] {
    return "seed " + std::to_string(seed) + "\n" + writeDikin(problem) +
           (run.notes.empty() ? "" : run.notes.back());
  };
  ASSERT_EQ(nameOf(run.status), nameOf(exact.first)) << story();
  if (run.status != Status::Optimal) return;
  const double scale = std::max(1.0, std::abs(exact.second));
  EXPECT_NEAR(run.events.back().objective, exact.second, 1.01e-6 * scale) << story();
  const double sign = problem.sense == Sense::Maximize ? -1 : 1;
  for (const Event& event : run.events)
    ASSERT_LE(sign * event.bound, sign * exact.second + 1e-9 * (scale + event.gap)) << story();
}

}  // namespace

TEST(Referee, RandomProblemsAgreeWithTheExactSimplexMethod) {
  std::map<Status, int> seen;
  for (int seed = 0; seed < caseCount(1500); ++seed) {
    Dice dice(seed);
    Problem problem = randomProblem(dice);
    const auto exact = exactAnswer(problem);
    ++seen[exact.first];
    problem.options.barrier = seed % 4 == 3 ? BarrierKind::Log : BarrierKind::Hypercube;
    expectAgreement(seed % 3 == 0 ? problem : rescaled(problem, dice), exact, seed);
  }
  for (const Status status : {Status::Optimal, Status::Infeasible, Status::Unbounded})
    EXPECT_GT(seen[status], 50);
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
    for (const MethodKind method : kAllMethods) {
      problem.options.method = method;
      expectAgreement(problem, exactAnswer(problem), seed);
    }
  }
}

}  // namespace dikin
