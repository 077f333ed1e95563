#include "core/prepare/interior.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/linear/linear_oracle.h"
#include "core/linear/pivots.h"
#include "core/prepare/implied_bounds.h"

namespace dikin {
namespace {

/// The point whose least slack, in the given units, is greatest.
struct Deepest {
  Vector x;
  double depth = 0;
  std::vector<Inequality> limiting;
};

/// How far each variable is moved per unit of depth, so that one of its bounds need not become a row.
/// A small problem's point is a landmark of its picture, and is found on the inequalities as they are.
Vector inwardShifts(const Polyhedron& polyhedron, const Vector& units) {
  Vector shifts = Vector::Zero(polyhedron.variableCount());
  for (Index j = 0; shifts.size() > kMostVariablesOfASmallProblem && j < shifts.size(); ++j) {
    if (std::isfinite(polyhedron.lower[j]) && polyhedron.lower[j] < polyhedron.upper[j]) shifts[j] = units[j];
  }
  return shifts;
}

/// The inequalities that become rows of the search. An equality stands once, as its lower inequality.
std::vector<Inequality> inequalitiesToLift(const Polyhedron& polyhedron, const Vector& shifts) {
  std::vector<Inequality> inequalities;
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    const bool isShifted = i < polyhedron.variableCount() && shifts[i] != 0;
    const bool isEquality = polyhedron.lower[i] == polyhedron.upper[i];
    if (std::isfinite(polyhedron.lower[i]) && !isShifted) inequalities.push_back({i, false});
    if (std::isfinite(polyhedron.upper[i]) && !isEquality) inequalities.push_back({i, true});
  }
  return inequalities;
}

// maximise d  subject to  lowerᵢ + d·unitᵢ ≤ aᵢᵀx ≤ upperᵢ − d·unitᵢ,  d ≤ 1
Deepest deepestPoint(const Polyhedron& polyhedron, const Vector& units, const Monitor& monitor) {
  // The depth is one more variable, and each inequality becomes a row of its own.
  const Index depth = polyhedron.variableCount();
  const Vector shifts = inwardShifts(polyhedron, units);
  const auto isEquality = [&](Index form) { return polyhedron.lower[form] == polyhedron.upper[form]; };
  const std::vector<Inequality> inequalities = inequalitiesToLift(polyhedron, shifts);

  const Index forms = depth + 1 + std::ssize(inequalities);
  Polyhedron lifted{Matrix(std::ssize(inequalities), depth + 1), Vector::Constant(forms, -kInfinity),
                    Vector::Constant(forms, kInfinity)};
  lifted.lower.head(depth) = (shifts.array() > 0).select(polyhedron.lower.head(depth), -kInfinity);
  lifted.upper[depth] = 1;
  const Vector shifted = polyhedron.valuesAt(shifts);
  for (Index k = 0; k < std::ssize(inequalities); ++k) {
    const auto [form, isUpper] = inequalities[k];
    lifted.rows.row(k).head(depth) = polyhedron.normalOf(form);
    lifted.rows(k, depth) = shifted[form] + (isEquality(form) ? 0 : units[form] * (isUpper ? 1 : -1));
    if (!isUpper) lifted.lower[depth + 1 + k] = polyhedron.lower[form];
    if (isUpper || isEquality(form)) lifted.upper[depth + 1 + k] = polyhedron.upper[form];
  }

  const LinearAnswer answer =
      LinearOracle(std::move(lifted), monitor).minimize(-Vector::Unit(depth + 1, depth));
  if (answer.status != LinearStatus::Optimal) throw NumericalFailure("no interior point could be found");

  Deepest deepest{answer.x.head(depth) + answer.x[depth] * shifts, answer.x[depth], {}};
  for (const Inequality inequality : answer.inequalities) {
    const Index k = inequality.form - depth - 1;
    if (inequality.form < depth && shifts[inequality.form] > 0)
      deepest.limiting.push_back({inequality.form, false});
    if (k >= 0 && !isEquality(inequalities[k].form)) deepest.limiting.push_back(inequalities[k]);
  }
  return deepest;
}

/// Gram–Schmidt in the user's order, so that of two equal rows the later one goes.
std::vector<Index> dependentEqualities(const Polyhedron& polyhedron) {
  constexpr double kIndependent = 1e-12;
  std::vector<Index> forms;
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    if (polyhedron.lower[i] == polyhedron.upper[i]) forms.push_back(i);
  }
  if (forms.empty()) return {};
  const Index variables = polyhedron.variableCount();
  const Vector noBounds = Vector::Zero(variables + std::ssize(forms));
  Polyhedron block{Matrix(std::ssize(forms), variables), noBounds, noBounds};
  for (Index k = 0; k < std::ssize(forms); ++k) block.rows.row(k) = polyhedron.normalOf(forms[k]);
  const Vector units = naturalUnits(block).head(variables);

  std::vector<Index> dependents;
  if (variables > kMostVariablesOfASmallProblem) {
    const std::vector<Index> pivots = pivotRows(units.asDiagonal() * block.rows.transpose(), kIndependent);
    for (std::size_t k = 0; k < forms.size(); ++k) {
      if (pivots[k] < 0) dependents.push_back(forms[k]);
    }
    return dependents;
  }
  Matrix span(variables, variables);
  Index rank = 0;
  for (Index k = 0; k < std::ssize(forms); ++k) {
    Vector rest = block.rows.row(k).transpose().cwiseProduct(units).normalized();
    for (int pass = 0; pass < 2; ++pass)
      rest -= span.leftCols(rank) * (span.leftCols(rank).transpose() * rest);
    if (rank < variables && rest.norm() > kIndependent) {
      span.col(rank++) = rest.normalized();
    } else {
      dependents.push_back(forms[k]);
    }
  }
  return dependents;
}

/// The size of the terms in each form's value at x, which sets its rounding error.
Vector magnitudesAt(const Polyhedron& polyhedron, const Vector& x) {
  Vector magnitudes(polyhedron.formCount());
  magnitudes << x.cwiseAbs(), polyhedron.rows.cwiseAbs() * x.cwiseAbs();
  return magnitudes;
}

/// In most problems with a box, a point of its diagonal is well inside, and no linear programme is needed.
std::optional<Vector> innerPointOfDiagonal(const Polyhedron& polyhedron) {
  constexpr double kClearShare = 1e-3;  // Of a form's terms: far above their rounding.
  const auto lower = polyhedron.lower.head(polyhedron.variableCount());
  const auto upper = polyhedron.upper.head(polyhedron.variableCount());
  if (!lower.allFinite() || !upper.allFinite()) return std::nullopt;
  const Vector margins = kClearShare * magnitudesAt(polyhedron, lower.cwiseAbs().cwiseMax(upper.cwiseAbs()));
  for (const double share : {0.5, 0.1, 0.9}) {
    Vector x = lower + share * (upper - lower);
    const Vector values = polyhedron.valuesAt(x);
    if (((values - polyhedron.lower).cwiseMin(polyhedron.upper - values).array() > margins.array()).all())
      return x;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Inequality> findConflict(Polyhedron& polyhedron, const Monitor& monitor) {
  for (Index i = 0; i < polyhedron.formCount(); ++i) {
    const double crossing = polyhedron.lower[i] - polyhedron.upper[i];
    if (crossing <= 0) continue;
    if (crossing > kRoundingTolerance * std::abs(polyhedron.lower[i])) return {{i, false}, {i, true}};
    polyhedron.lower[i] = polyhedron.upper[i];
  }
  const bool holdsOrigin = (polyhedron.lower.array() <= 0 && polyhedron.upper.array() >= 0).all();
  if (holdsOrigin || innerPointOfDiagonal(polyhedron)) return {};
  LinearAnswer answer = LinearOracle(polyhedron, monitor).minimize(Vector::Zero(polyhedron.variableCount()));
  if (answer.status != LinearStatus::Infeasible) return {};
  std::ranges::sort(answer.inequalities, {}, &Inequality::form);
  return answer.inequalities;
}

Interior findInterior(Polyhedron polyhedron, const Monitor& monitor) {
  constexpr double kLostDepth = 1e-11;  // Too shallow for the oracle to tell from none.
  if (std::optional<Vector> x = innerPointOfDiagonal(polyhedron))
    return {std::move(polyhedron), *std::move(x)};
  Interior interior;
  Vector units = naturalUnits(polyhedron);
  int rescalings = 0;
  const auto makeTight = [&](Inequality inequality) {
    interior.tightInequalities.push_back(inequality);
    polyhedron.lower[inequality.form] = polyhedron.upper[inequality.form] = polyhedron.level(inequality);
  };
  while (true) {
    // Each of these would cost a round, and so a linear programme.
    if (polyhedron.variableCount() > kMostVariablesOfASmallProblem)
      std::ranges::for_each(forcedInequalities(polyhedron), makeTight);
    for (const Index form : dependentEqualities(polyhedron)) {
      interior.dependents.push_back(form);
      polyhedron.lower[form] = -kInfinity;
      polyhedron.upper[form] = kInfinity;
    }
    const Deepest deepest = deepestPoint(polyhedron, units, monitor);
    interior.x = deepest.x;
    if (deepest.depth > 0) {
      // A slack lost in the rounding of its row's terms is no use as a start; ask for more of that one.
      const Vector wanted = magnitudesAt(polyhedron, deepest.x);
      const auto isLost = (deepest.depth * units.array() < kLostDepth * wanted.array()).eval();
      if (!isLost.any() || ++rescalings > 2) break;
      units = units.cwiseMax(wanted);
      continue;
    }
    if (deepest.limiting.empty()) throw NumericalFailure("no interior point could be found");
    // At depth zero, a positive combination of these slacks vanishes everywhere, so each of them does.
    std::ranges::for_each(deepest.limiting, makeTight);
  }
  interior.polyhedron = std::move(polyhedron);
  return interior;
}

}  // namespace dikin
