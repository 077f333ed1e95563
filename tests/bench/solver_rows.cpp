
#include <chrono>
#include <fstream>
#include <iostream>
#include <random>

#include "core/io/readers.h"
#include "core/method/central_path.h"
#include "core/method/newton.h"
#include "core/prepare/prepare.h"
#include "tests/bench/rows.h"

namespace dikin {
namespace {

/// 400 variables with no upper bounds, each in four of 300 rows.
Problem sparseProblem() {
  constexpr int kVariables = 400;
  constexpr int kRows = 300;
  std::mt19937 dice(1);
  const auto digit = [&] { return 1.0 + static_cast<double>(dice() % 9); };
  Problem problem{.sense = Sense::Maximize,
                  .objective = linearExpression({Vector::NullaryExpr(kVariables, digit), 0})};
  problem.variables.assign(kVariables, {"x", 0});
  for (int i = 0; i < kRows; ++i) problem.rows.push_back({{.upper = 10 * digit()}, Vector::Zero(kVariables)});
  for (int k = 0; k < 4 * kVariables; ++k) problem.rows[dice() % kRows].coefficients[k / 4] = digit();
  return problem;
}

}  // namespace

GlpkProblem glpkProblemOf(const Problem& problem) {
  GlpkProblem lp(glp_create_prob(), glp_delete_prob);
  const int count = static_cast<int>(problem.variableCount());
  const Vector cost = affineForm(problem.objective, count).coefficients;
  glp_term_out(GLP_OFF);
  glp_set_obj_dir(lp.get(), GLP_MAX);
  std::vector<int> columns{0};
  for (const Range& variable : problem.variables) {
    columns.push_back(glp_add_cols(lp.get(), 1));
    glp_set_col_bnds(lp.get(), columns.back(), std::isinf(variable.upper) ? GLP_LO : GLP_DB, variable.lower,
                     variable.upper);
    glp_set_obj_coef(lp.get(), columns.back(), cost[columns.back() - 1]);
  }
  for (const Row& row : problem.rows) {
    Vector entries(count + 1);
    entries << 0, row.coefficients;
    const int i = glp_add_rows(lp.get(), 1);
    glp_set_row_bnds(lp.get(), i, GLP_UP, 0, row.upper);
    glp_set_mat_row(lp.get(), i, count, columns.data(), entries.data());
  }
  return lp;
}

void interiorBaseline(benchmark::State& state) {
  const GlpkProblem lp = glpkProblemOf(readDikin(kHexagon));
  while (state.KeepRunning()) benchmark::DoNotOptimize(glp_interior(lp.get(), nullptr));
  if (std::abs(glp_ipt_obj_val(lp.get()) - 5) > 1e-6) state.SkipWithError("wrong optimum");
}

void solveRow(benchmark::State& state) {
  Problem problem = readDikin(kHexagon);
  problem.options.theta = 0.9;
  problem.options.epsilon = 1e-8;
  while (state.KeepRunning()) benchmark::DoNotOptimize(solve(prepare(problem)));
  if (std::abs(solve(prepare(problem)).events.back().objective - 5) > 1e-8)
    state.SkipWithError("wrong optimum");
}

void sparseBaseline(benchmark::State& state) {
  const GlpkProblem lp = glpkProblemOf(sparseProblem());
  while (state.KeepRunning()) benchmark::DoNotOptimize(glp_interior(lp.get(), nullptr));
  if (glp_ipt_status(lp.get()) != GLP_OPT) state.SkipWithError("no optimum");
}

void sparseRow(benchmark::State& state) {
  const Problem problem = sparseProblem();
  double optimum = 0;
  while (state.KeepRunning()) optimum = solve(prepare(problem)).events.back().objective;
  const GlpkProblem lp = glpkProblemOf(problem);
  glp_interior(lp.get(), nullptr);
  if (std::abs(optimum / glp_ipt_obj_val(lp.get()) - 1) > 1e-6) state.SkipWithError("wrong optimum");
}

void pathRow(benchmark::State& state) {
  const Prepared prepared = prepare(readDikin(kHexagon));
  std::vector<double> mus(100);
  for (int k = 0; k < 100; ++k) mus[k] = 1e3 * std::pow(1e-8, k / 99.0);
  while (state.KeepRunning()) benchmark::DoNotOptimize(pathPointsAt(prepared.setup, mus, {}));
  // Near x(μ), the Newton direction is the way there.
  for (const PathPoint& point : pathPointsAt(prepared.setup, mus, {})) {
    const auto barrier = prepared.setup.centre->clone();
    barrier->moveTo(point.position);
    if (Newton(*prepared.setup.objective, *barrier, point.mu).direction().norm() > 1e-9)
      state.SkipWithError("inaccurate path");
  }
}

double megabytesOf(const char* field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return std::stod(line.substr(line.find(':') + 1)) / 1024;
  }
  return 0;
}

void reportSize(int variables, bool isGlpk) {
  std::mt19937 dice(1);
  const auto random = [&] {
    return Vector(Vector::NullaryExpr(variables, [&] { return 1.0 + dice() % 9; }));
  };
  Problem problem{.sense = Sense::Maximize, .objective = linearExpression({random(), 0})};
  problem.variables.assign(variables, {"x", 0, 1});
  for (int i = 0; i < variables / 2; ++i) problem.rows.push_back({{.upper = 2.0 * variables}, random()});
  problem.options.theta = 0.9;
  const auto start = std::chrono::steady_clock::now();
  const GlpkProblem lp = glpkProblemOf(isGlpk ? problem : readDikin(kHexagon));
  const double optimum = isGlpk ? (glp_interior(lp.get(), nullptr), glp_ipt_obj_val(lp.get()))
                                : solve(prepare(problem)).events.back().objective;
  std::cout << variables << " variables, " << (isGlpk ? "glp_interior: " : "dikin: ")
            << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << " s, peak "
            << megabytesOf("VmHWM") << " MB, optimum " << optimum << std::endl;
}

}  // namespace dikin
