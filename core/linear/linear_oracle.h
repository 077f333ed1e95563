#pragma once

#include <optional>
#include <vector>

#include "core/linear/glpk_simplex.h"
#include "core/linear/tableau.h"

namespace dikin {

struct LinearAnswer {
  LinearStatus status = LinearStatus::Unknown;
  Vector x;    ///< A vertex; feasible unless the status is Infeasible.
  Vector ray;  ///< When unbounded: a feasible direction in which the cost falls.
  /// When optimal, the inequalities with a multiplier. When infeasible, inequalities that cannot all hold.
  std::vector<Inequality> inequalities;
  Vector multipliers;  ///< When optimal: the cost as a combination of the forms.
};

/// Answers linear questions about a polyhedron. GLPK finds the basis. Its tolerances are absolute, so
/// the basis is then checked against the rounding error of the data, and mended by a few more pivots.
class LinearOracle {
 public:
  /// No form's lower side may exceed its upper side.
  LinearOracle(Polyhedron polyhedron, const Monitor& monitor);

  /// Throws NumericalFailure rather than answer Unknown.
  LinearAnswer minimize(const Vector& cost);

  /// Without the check on large problems, where it would take longer than GLPK. Fills status and x only.
  LinearAnswer estimateMinimum(const Vector& cost);

  /// Pivots from a feasible basis to an optimal one by Bland's rule, and calls `visit` at each new vertex.
  void walkFrom(Basis basis, const Vector& cost, const std::function<void(const Vector& x)>& visit);

  [[nodiscard]] const Vector& units() const { return simplex_.units(); }

 private:
  [[nodiscard]] bool refactor();
  [[nodiscard]] bool canMove(Index column, double direction) const;
  [[nodiscard]] std::optional<Inequality> firstViolatedInequality() const;
  [[nodiscard]] std::optional<Index> firstColumnThatRaises(const Vector& tableau) const;
  [[nodiscard]] std::optional<Inequality> blockingInequality(Index column, double direction) const;
  [[nodiscard]] std::vector<Inequality> inequalitiesAgainst(const Vector& tableau) const;
  std::optional<LinearAnswer> pivotOnce(const Vector& cost);

  Polyhedron polyhedron_;
  const Monitor& monitor_;
  GlpkSimplex simplex_;
  Basis basis_;
  Tableau tableau_;
};

}  // namespace dikin
