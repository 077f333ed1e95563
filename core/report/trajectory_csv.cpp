#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "core/barrier/interval_barrier.h"
#include "core/dual/answer.h"
#include "core/dual/multipliers.h"
#include "core/method/method.h"
#include "core/model/number_text.h"
#include "core/report/csv.h"

namespace dikin {
namespace {

/// s = μ/z and w = μ/(1 − z) of (5.6) and (5.7), in the variables' units. Zero where the barrier has no
/// inequality. The feasible Mehrotra method apart, a primal-dual one gives its own λ.
Eigen::MatrixX2d boundMultipliers(const Prepared& prepared, const Event& event) {
  Eigen::MatrixX2d duals = Eigen::MatrixX2d::Constant(prepared.problem->variableCount(), 2, kNotANumber);
  const Method& method = methodOf(prepared.problem->options);
  if (method.splitsDirection() || method.startsAnywhere()) {
    const Multipliers own = multipliersShownAt(prepared, event);
    return Eigen::MatrixX2d::NullaryExpr(duals.rows(), 2, [&](Index j, Index side) {
      return own.of({j, side == 1}) + 0.0;
    });
  }
  const UnitForm& form = *prepared.setup.form;
  for (Index i = 0; i < form.size() && form.coordinates[i].form < duals.rows(); ++i) {
    const IntervalBarrier& term = prepared.setup.barrier->intervals[i];
    const auto multiplierOf = [&](double slack) { return -event.mu * term.ofSlack(slack).slope; };
    duals.row(form.coordinates[i].form)
        << (term.countsLower() ? multiplierOf(event.position.slacks(i, 0)) : 0),
        (term.countsUpper() ? multiplierOf(event.position.slacks(i, 1)) : 0);
  }
  return duals;
}

/// "r1" for a row with one side; "x_min" and "x_max" for bounds, and for a row with two.
std::string sideColumn(const Problem& problem, Inequality inequality) {
  const bool isAlone =
      problem.isEquality(inequality.form) ||
      (inequality.form >= problem.variableCount() && !problem.has({inequality.form, !inequality.isUpper}));
  return problem.form(inequality.form).name + (isAlone ? "" : (inequality.isUpper ? "_max" : "_min"));
}

/// Columns that belong together, with their cells in an event's row.
struct Columns {
  Names names;
  std::function<Vector(const Event&)> cells;
};
using Layout = std::vector<Columns>;

Columns counterColumns() {
  return {{"outer", "inner", "mu"},
          [](const Event& event) -> Vector { return Vector3(event.outer, event.inner, event.mu); }};
}

Columns valueColumns() {
  return {{"objective", "barrier", "phi", "decrement", "alpha", "bound"}, [](const Event& event) {
            const double alpha = event.isMove() ? event.alpha : kNotANumber;
            return Vector{{event.objective, event.barrier, event.phi, event.decrement, alpha, event.bound}};
          }};
}

Columns multiplierColumns(const Problem& problem) {
  Names names;
  for (const Row& row : problem.rows) names.push_back("y_" + row.name);
  return {names, &Event::multipliers};
}

Columns eigenvalueColumns(const Problem& problem) {
  const Index count = problem.matrix ? problem.matrix->size : 0;
  Names names;
  for (Index k = 1; k <= count; ++k) names.push_back("eigenvalue_" + std::to_string(k));
  return {names, [count](const Event& event) -> Vector { return event.position.slacks.col(0).tail(count); }};
}

Columns constraintColumns(const Prepared& prepared, const Trajectory& trajectory) {
  const Problem& problem = *prepared.problem;
  Names names;
  const auto addNames = [&](const std::string& constraint) {
    for (const char* prefix : {"slack_", "multiplier_", "product_", "active_"})
      names.push_back(prefix + constraint);
  };
  for (const Inequality inequality : writtenInequalities(problem)) addNames(sideColumn(problem, inequality));
  for (const CurvedConstraint& constraint : problem.curved) addNames(constraint.name);

  return {names,
          [&prepared, active = activeInequalities(prepared, trajectory)](const Event& event) -> Vector {
            const std::vector<ConstraintState> states = constraintsAt(prepared, event, active);
            Matrix cells(4, states.size());
            for (Index k = 0; k < cells.cols(); ++k) {
              const double isActive = active.empty() ? kNotANumber : static_cast<double>(states[k].isActive);
              cells.col(k) << states[k].slack, states[k].multiplier, states[k].product, isActive;
            }
            return cells.reshaped();
          }};
}

/// Hands out each of the method's quantities once. The released ones have fixed places among the columns.
class QuantityColumns {
 public:
  explicit QuantityColumns(const Options& options) : options_(options), left_(methodOf(options).quantities) {}

  Columns takeNamed(const Names& names) {
    const auto isLeft = [&](const Quantity& quantity) {
      return std::ranges::count(names, quantity.name) == 0;
    };
    return takeFrom(std::stable_partition(left_.begin(), left_.end(), isLeft));
  }
  Columns takeRest() { return takeFrom(left_.begin()); }

 private:
  Columns takeFrom(std::vector<Quantity>::iterator first) {
    const std::vector<Quantity> taken(first, left_.end());
    left_.erase(first, left_.end());
    Names names;
    for (const Quantity& quantity : taken) names.emplace_back(quantity.name);
    return {names, [taken, &options = options_](const Event& event) {
              Vector cells(taken.size());
              for (Index k = 0; k < cells.size(); ++k) cells[k] = taken[k].at(event, options);
              return cells;
            }};
  }

  const Options& options_;
  std::vector<Quantity> left_;
};

/// Every column after the first, in the released order.
Layout layoutOf(const Prepared& prepared, const Trajectory& trajectory) {
  const Problem& problem = *prepared.problem;
  const Method& method = methodOf(problem.options);
  QuantityColumns quantities(problem.options);

  // A variable's name gives way to the columns of the first release.
  const Layout own{multiplierColumns(problem), eigenvalueColumns(problem), quantities.takeNamed({"volume"})};
  Names reserved{"event"};
  for (const Columns& columns : {counterColumns(), valueColumns(), own[0], own[1], own[2]})
    std::ranges::copy(columns.names, std::back_inserter(reserved));
  const Names variables = variableColumns(problem, reserved, {"p_", "s_", "w_", "predictor_"});

  Names boundNames = prefixed("s_", variables);
  std::ranges::copy(prefixed("w_", variables), std::back_inserter(boundNames));
  Layout layout{counterColumns(),
                {variables, [](const Event& event) { return event.position.x; }},
                valueColumns(),
                {prefixed("p_", variables), &Event::direction},
                {boundNames,
                 [&](const Event& event) -> Vector { return boundMultipliers(prepared, event).reshaped(); }}};
  std::ranges::copy(own, std::back_inserter(layout));
  if (method.direction == Method::Direction::Corrected)
    layout.push_back({prefixed("predictor_", variables), &Event::predictor});

  std::set<std::string> taken(variables.begin(), variables.end());
  const auto addLater = [&](const Columns& columns) {
    layout.push_back({laterColumns(columns.names, taken), columns.cells});
  };
  addLater(quantities.takeNamed({"sigma"}));
  if (method.splitsDirection()) addLater({prefixed("affine_", variables), &Event::predictor});
  addLater(quantities.takeNamed({"primal_residual", "dual_residual"}));
  addLater(constraintColumns(prepared, trajectory));

  addLater({{"step", "gap"},
            [](const Event& event) -> Vector { return Eigen::Vector2d(event.steps, event.gap); }});
  addLater(quantities.takeRest());
  return layout;
}

}  // namespace

std::string trajectoryCsv(const Prepared& prepared, const Trajectory& trajectory, CsvStyle style) {
  const Layout layout = layoutOf(prepared, trajectory);
  CsvWriter csv(style);
  csv.add("event");
  for (const Columns& columns : layout) csv.addAll(columns.names);
  csv.endRow();

  for (const Event& event : trajectory.events) {
    csv.add(nameOf(event.kind));
    for (const Columns& columns : layout) csv.addAll(columns.cells(event));
    csv.endRow();
  }
  return csv.take();
}

}  // namespace dikin
