#include "core/linear/linear_oracle.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

constexpr Index kLargestAlwaysChecked = 12;

Basis basisOfVariables(const Polyhedron& polyhedron) {
  Basis basis{{}, Vector(polyhedron.variableCount())};
  for (Index j = 0; j < polyhedron.variableCount(); ++j) {
    basis.forms.push_back(j);
    const double upperOrZero = std::isfinite(polyhedron.upper[j]) ? polyhedron.upper[j] : 0;
    basis.values[j] = std::isfinite(polyhedron.lower[j]) ? polyhedron.lower[j] : upperOrZero;
  }
  return basis;
}

}  // namespace

LinearOracle::LinearOracle(Polyhedron polyhedron, const Monitor& monitor)
    : polyhedron_(std::move(polyhedron)), monitor_(monitor), simplex_(polyhedron_) {}

bool LinearOracle::refactor() {
  if (!tableau_.factor(polyhedron_.rows, basis_.forms)) return false;
  tableau_.anchor(basis_.values);
  return true;
}

bool LinearOracle::canMove(Index column, double direction) const {
  const Index form = basis_.forms[column];
  if (direction > 0) return basis_.values[column] < polyhedron_.upper[form];
  return direction < 0 && basis_.values[column] > polyhedron_.lower[form];
}

std::optional<Inequality> LinearOracle::firstViolatedInequality() const {
  for (Index i = 0; i < polyhedron_.formCount(); ++i) {
    if (tableau_.excess(i, polyhedron_.lower[i]) < 0) return Inequality{i, false};
    if (tableau_.excess(i, polyhedron_.upper[i]) > 0) return Inequality{i, true};
  }
  return std::nullopt;
}

// Taking the first form each time is Bland's rule, which cannot cycle.
std::optional<Index> LinearOracle::firstColumnThatRaises(const Vector& tableau) const {
  std::optional<Index> first;
  for (Index j = 0; j < tableau.size(); ++j) {
    if (canMove(j, tableau[j]) && (!first || basis_.forms[j] < basis_.forms[*first])) first = j;
  }
  return first;
}

std::optional<Inequality> LinearOracle::blockingInequality(Index column, double direction) const {
  std::optional<Inequality> blocking;
  double shortest = kInfinity;
  for (Index i = 0; i < polyhedron_.formCount(); ++i) {
    const double rate = direction * tableau_.entries()(i, column);
    if (rate == 0) continue;
    const Inequality inequality{i, rate > 0};
    const double step = -tableau_.excess(i, polyhedron_.level(inequality)) / rate;
    if (step < shortest) {
      shortest = step;
      blocking = inequality;
    }
  }
  return blocking;
}

std::vector<Inequality> LinearOracle::inequalitiesAgainst(const Vector& tableau) const {
  std::vector<Inequality> inequalities;
  for (Index j = 0; j < tableau.size(); ++j) {
    if (tableau[j] != 0) inequalities.push_back({basis_.forms[j], tableau[j] > 0});
  }
  return inequalities;
}

std::optional<LinearAnswer> LinearOracle::pivotOnce(const Vector& cost) {
  const std::optional<Inequality> violated = firstViolatedInequality();
  const Vector wanted = violated
                            ? Vector(tableau_.entries().row(violated->form) * (violated->isUpper ? -1 : 1))
                            : Vector(-tableau_.ratesOf(cost));
  const std::optional<Index> column = firstColumnThatRaises(wanted);
  if (!column) {
    LinearAnswer answer{.status = violated ? LinearStatus::Infeasible : LinearStatus::Optimal,
                        .x = tableau_.vertex(),
                        .inequalities = inequalitiesAgainst(wanted),
                        .multipliers = Vector::Zero(polyhedron_.formCount())};
    answer.multipliers(basis_.forms) = -wanted;
    if (violated) answer.inequalities.push_back(*violated);
    return answer;
  }
  const double direction = wanted[*column] > 0 ? 1 : -1;
  const std::optional<Inequality> entering = violated ? violated : blockingInequality(*column, direction);
  if (!entering) {
    return LinearAnswer{.status = LinearStatus::Unbounded,
                        .x = tableau_.vertex(),
                        .ray = direction * tableau_.entries().col(*column).head(cost.size())};
  }
  basis_.forms[*column] = entering->form;
  basis_.values[*column] = polyhedron_.level(*entering);
  return std::nullopt;
}

LinearAnswer LinearOracle::minimize(const Vector& cost) {
  const LinearStatus status = simplex_.minimize(cost, monitor_);
  basis_ = simplex_.basis();
  bool isFactored = refactor();
  if (!isFactored) {
    basis_ = basisOfVariables(polyhedron_);
    isFactored = refactor();
  }
  // Every pivot factors afresh, so their number is limited by their cost.
  const double work =
      std::pow(static_cast<double>(cost.size()), 2) * static_cast<double>(polyhedron_.formCount());
  const int mostPivots = static_cast<int>(std::clamp(4e9 / (work + 1), 20.0, 3000.0));
  for (int pivot = 0; pivot < mostPivots && isFactored; ++pivot) {
    monitor_.throwIfCancelled();
    if (auto answer = pivotOnce(cost)) return *std::move(answer);
    isFactored = refactor();
  }
  if (status == LinearStatus::Optimal) {
    return {.status = status, .x = simplex_.point(), .multipliers = Vector::Zero(polyhedron_.formCount())};
  }
  throw NumericalFailure("the constraints are too close to dependent for double precision");
}

void LinearOracle::walkFrom(Basis basis, const Vector& cost,
                            const std::function<void(const Vector& x)>& visit) {
  basis_ = std::move(basis);
  if (!refactor()) return;
  while (!pivotOnce(cost) && refactor()) visit(tableau_.vertex());
}

LinearAnswer LinearOracle::estimateMinimum(const Vector& cost) {
  if (cost.size() > kLargestAlwaysChecked) {
    const LinearStatus status = simplex_.minimize(cost, monitor_);
    if (status == LinearStatus::Optimal || status == LinearStatus::Unbounded) {
      return {.status = status, .x = simplex_.point()};
    }
  }
  return minimize(cost);
}

}  // namespace dikin
