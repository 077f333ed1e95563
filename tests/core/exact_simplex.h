#pragma once

#include <glpk.h>

#include "tests/core/support.h"

namespace dikin {

/// GLPK's simplex method in rational arithmetic, on the problem in whole numbers.
inline std::pair<Status, double> exactAnswer(const Problem& problem) {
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
inline Problem rescaled(Problem problem, Dice& dice) {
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

}  // namespace dikin
