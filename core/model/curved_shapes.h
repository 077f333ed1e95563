#pragma once

#include "core/model/problem.h"

// A curved constraint as numbers.
namespace dikin {

/// Several affine functions of x.
struct AffineMap {
  Matrix rows;
  Vector constants;

  [[nodiscard]] Vector at(const Vector& x) const { return rows * x + constants; }
  /// About the error of the largest entry of at().
  [[nodiscard]] double roundingAt(const Vector& x) const;
};

/// The upper triangle of the matrix that must be positive semidefinite.
AffineMap entriesOf(const CurvedConstraint& matrix, Index variableCount);

/// An expression as factor·g + rest, where g is a non-smooth function and the rest is smooth.
struct LoneNonSmoothTerm {
  int node = 0;
  double factor = 1;
  Expression rest;
};
std::optional<LoneNonSmoothTerm> loneNonSmoothTermOf(const Expression& expression);

/// (t, u), if the constraint says ‖u‖ ≤ t with both affine.
std::optional<AffineMap> coneOf(const CurvedConstraint& constraint, Index variableCount);

/// The affine functions of which an expression's node is the sum of squares, if it is one.
std::optional<std::vector<AffineForm>> squaresOf(const Expression& expression, int node, Index variableCount);

/// By how much a point misses a constraint; for a matrix, by how much its least eigenvalue is below zero.
class Excess {
 public:
  Excess(const CurvedConstraint& constraint, Index variableCount);

  struct Reading {
    double value = 0;  ///< Not a number where it is undefined.
    Vector gradient;   ///< Where it is not smooth, a subgradient.
    double rounding = 0;
  };
  [[nodiscard]] Reading at(const Vector& x) const;

 private:
  Expression expression_;
  AffineMap entries_;
};

/// Whether x meets every curved constraint strictly.
bool isInsideCurved(const Problem& problem, const Vector& x);

}  // namespace dikin
