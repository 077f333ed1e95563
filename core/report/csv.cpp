#include "core/report/csv.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/barrier/interval_barrier.h"
#include "core/dual/answer.h"
#include "core/dual/prices.h"
#include "core/method/method.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

using Names = std::vector<std::string>;

/// The variables' columns: no name may repeat another column, or look like a formula to a spreadsheet.
Names variableColumns(const Problem& problem, const Names& otherColumns, const Names& prefixes = {}) {
  Names columns;
  for (const Range& variable : problem.variables) columns.push_back(variable.name);
  for (bool isSettled = false; !isSettled;) {
    std::set<std::string> taken(otherColumns.begin(), otherColumns.end());
    for (const std::string& prefix : prefixes) {
      for (const std::string& column : columns) taken.insert(prefix + column);
    }
    isSettled = true;
    for (std::string& column : columns) {
      if (column.find_first_of("=+-@\t\r ") != 0 && taken.insert(column).second) continue;
      column.insert(0, "var_");
      isSettled = false;
    }
  }
  return columns;
}

/// s = μ/z and w = μ/(1 − z) of (5.6) and (5.7), in the variables' units. Zero where the barrier has no side.
/// Mehrotra's method apart, a primal-dual one gives its own λ.
Eigen::MatrixX2d boundDuals(const Prepared& prepared, const Event& event) {
  Eigen::MatrixX2d duals = Eigen::MatrixX2d::Constant(prepared.problem->variableCount(), 2, kNotANumber);
  if (methodOf(prepared.problem->options).holds.hasParts()) {
    const Prices own = pricesShownAt(prepared, event);
    return Eigen::MatrixX2d::NullaryExpr(duals.rows(), 2, [&](Index j, Index side) {
      return own.of({j, side == 1}) + 0.0;
    });
  }
  const UnitForm& form = *prepared.setup.form;
  const auto multiplierOf = [&](double slack) {
    return -event.mu * prepared.setup.barrier->family->ofSlack(slack).slope;
  };
  for (Index i = 0; i < form.size() && form.coordinates[i].form < duals.rows(); ++i) {
    const IntervalBarrier& term = prepared.setup.barrier->intervals[i];
    duals.row(form.coordinates[i].form)
        << (term.countsLower() ? multiplierOf(event.position.slacks(i, 0)) : 0),
        (term.countsUpper() ? multiplierOf(event.position.slacks(i, 1)) : 0);
  }
  return duals;
}

/// "r1" for a row with one side; "x_min" and "x_max" for bounds, and for a row with two.
std::string sideColumn(const Problem& problem, Side side) {
  const bool isAlone = problem.isEquality(side.form) ||
                       (side.form >= problem.variableCount() && !problem.has({side.form, !side.isUpper}));
  return problem.form(side.form).name + (isAlone ? "" : (side.isUpper ? "_max" : "_min"));
}

/// A primal-dual method's further quantities, and each constraint's.
Names dualColumns(const Problem& problem, const Names& variables) {
  const Method::Holds& holds = methodOf(problem.options).holds;
  Names names;
  if (holds.duals) names.emplace_back("sigma");
  for (const std::string& variable : holds.hasParts() ? variables : Names())
    names.push_back("affine_" + variable);
  if (holds.outside) names.insert(names.end(), {"primal_residual", "dual_residual"});
  const auto addColumns = [&](const std::string& side) {
    for (const char* prefix : {"slack_", "multiplier_", "product_", "active_"})
      names.push_back(prefix + side);
  };
  for (const Side side : writtenSides(problem)) addColumns(sideColumn(problem, side));
  for (const CurvedConstraint& constraint : problem.curved) addColumns(constraint.name);
  return names;
}

void addDualCells(CsvWriter& csv, const Prepared& prepared, const Event& event,
                  const std::vector<bool>& active) {
  const Method::Holds& holds = methodOf(prepared.problem->options).holds;
  if (holds.duals) csv.add(event.primalDual->centring);
  if (holds.hasParts()) csv.addAll(event.predictor);
  if (holds.outside) csv.addAll(std::array{event.primalDual->primalResidual, event.primalDual->dualResidual});
  for (const ConstraintState& state : constraintsAt(prepared, event, active)) {
    csv.addAll(std::array{state.slack, state.multiplier, state.product,
                          active.empty() ? kNotANumber : static_cast<double>(state.isActive)});
  }
}

}  // namespace

std::string trajectoryCsv(const Prepared& prepared, const Trajectory& trajectory, CsvStyle style) {
  const Names before = {"event", "outer", "inner", "mu"};
  const Names after = {"objective", "barrier", "phi", "decrement", "alpha", "bound"};
  const Names prefixes = {"p_", "s_", "w_"};
  Names rows;
  for (const Row& row : prepared.problem->rows) rows.push_back("y_" + row.name);
  const Index eigenvalues = prepared.problem->matrix ? prepared.problem->matrix->size : 0;
  for (Index k = 1; k <= eigenvalues; ++k) rows.push_back("eigenvalue_" + std::to_string(k));
  const bool hasPredictor = methodOf(prepared.problem->options).holds.predictor;
  if (methodOf(prepared.problem->options).holds.enclosure) rows.emplace_back("volume");
  Names fixed = before;
  fixed.insert(fixed.end(), after.begin(), after.end());
  fixed.insert(fixed.end(), rows.begin(), rows.end());
  const Names variables = variableColumns(*prepared.problem, fixed, {"p_", "s_", "w_", "predictor_"});

  CsvWriter csv(style);
  for (const Names* names : {&before, &variables, &after}) csv.addAll(*names);
  for (const std::string& prefix : prefixes) {
    for (const std::string& variable : variables) csv.add(prefix + variable);
  }
  csv.addAll(rows);
  for (const std::string& variable : hasPredictor ? variables : Names()) csv.add("predictor_" + variable);
  // These give way to a variable's name, so that no earlier column is renamed.
  std::set<std::string> taken(variables.begin(), variables.end());
  for (std::string name : dualColumns(*prepared.problem, variables)) {
    while (!taken.insert(name).second) name += '_';
    csv.add(name);
  }
  const std::vector<bool> active = activeSides(prepared, trajectory);
  csv.endRow();
  for (const Event& event : trajectory.events) {
    csv.add(nameOf(event.kind));
    csv.addAll(
        std::array<double, 3>{static_cast<double>(event.outer), static_cast<double>(event.inner), event.mu});
    csv.addAll(event.position.x);
    const double alpha = event.isMove() ? event.alpha : kNotANumber;
    csv.addAll(std::array{event.objective, event.barrier, event.phi, event.decrement, alpha, event.bound});
    csv.addAll(event.direction);
    const Eigen::MatrixX2d duals = boundDuals(prepared, event);
    csv.addAll(duals.reshaped());
    csv.addAll(event.multipliers);
    csv.addAll(event.position.slacks.col(0).tail(eigenvalues));
    if (event.enclosure) csv.addAll(std::array{event.enclosure->volume});
    if (hasPredictor) csv.addAll(event.predictor);
    addDualCells(csv, prepared, event, active);
    csv.endRow();
  }
  return csv.take();
}

std::string pathCsv(const Problem& problem, const std::vector<PathPoint>& points, CsvStyle style) {
  CsvWriter csv(style);
  csv.add("mu");
  csv.addAll(variableColumns(problem, {"mu", "objective", "barrier"}));
  csv.addAll(Names{"objective", "barrier"});
  const Index eigenvalues = problem.matrix ? problem.matrix->size : 0;
  for (Index k = 1; k <= eigenvalues; ++k) csv.add("eigenvalue_" + std::to_string(k));
  csv.endRow();
  for (const PathPoint& point : points) {
    csv.add(point.mu);
    csv.addAll(point.position.x);
    csv.addAll(std::array{point.objective, point.barrier});
    csv.addAll(point.position.slacks.col(0).tail(eigenvalues));
    csv.endRow();
  }
  return csv.take();
}

std::string geodesicCsv(const Problem& problem, const Geodesic& geodesic, int points, CsvStyle style) {
  CsvWriter csv(style);
  csv.add("t");
  csv.addAll(variableColumns(problem, {"t", "length"}));
  csv.add("length");
  csv.endRow();
  for (int k = 0; k < points; ++k) {
    const double t = k / (points - 1.0);
    csv.add(t);
    csv.addAll(geodesic.at(t));
    csv.add(t * geodesic.length);
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
