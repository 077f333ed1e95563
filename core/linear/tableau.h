#pragma once

#include <optional>
#include <vector>

#include "core/model/algebra.h"

namespace dikin {

/// Every linear form of x written in terms of a basis: as many independent forms as there are variables.
/// Forms are the variables, then the rows of a matrix.
///
/// An entry no larger than its own rounding error is made exactly zero. That keeps parallel rows parallel
/// and degenerate vertices degenerate, whatever the scales of rows and columns.
class Tableau {
 public:
  /// False if the basis is singular. `rows` must outlive the tableau.
  [[nodiscard]] bool factor(const Matrix& rows, const std::vector<Index>& basis);

  /// Finds the vertex at which the basis forms have these values.
  void anchor(const Vector& basisValues);

  /// Entry (i, j) is the change in form i per unit of basis form j.
  [[nodiscard]] const Matrix& rates() const { return rates_; }

  /// The same for one more form, such as an objective.
  [[nodiscard]] Vector ratesOf(const Vector& coefficients) const;

  /// A form's value at the vertex, less `level`.
  [[nodiscard]] double excess(Index form, double level) const;

  [[nodiscard]] Vector vertex() const;

 private:
  /// Of the basis times its inverse, beyond which it counts as singular.
  static constexpr double kLargestBasisError = 0.1;

  /// As factor(); nothing if the rows are too few or too full.
  [[nodiscard]] std::optional<bool> factorIfSparse();
  [[nodiscard]] bool invertBasis();
  void evaluateRows();

  const Matrix* rows_ = nullptr;
  std::vector<Index> basis_;
  Matrix rates_;
  Matrix basisError_;  ///< Bounds how far the basis times its computed inverse is from the identity.
  Eigen::Matrix<long double, Eigen::Dynamic, 1> values_;
  Vector valueError_;
};

/// Exchanges basis form `column` for form `row` in a matrix of rates. For choosing a basis; the rounding
/// errors of many exchanges add up, so the chosen one is factored afresh.
void exchange(Matrix& rates, Index row, Index column);

}  // namespace dikin
