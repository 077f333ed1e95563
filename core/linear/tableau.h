#pragma once

#include <optional>
#include <vector>

#include "core/algebra/compensated_sum.h"
#include "core/linear/sparse.h"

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
  [[nodiscard]] const Matrix& entries() const { return entries_; }

  /// Whether the rows are many and mostly zero.
  [[nodiscard]] bool isSparse() const { return !filled_.empty(); }

  /// Calls visit(i, rate) for each entry of a column that is not zero, in no fixed order.
  template <typename Visit>
  void forEachInColumn(Index column, Visit visit) const {
    const auto visitIfFilled = [&](Index i) {
      if (const double rate = entries_(i, column); rate != 0) visit(i, rate);
    };
    if (isSparse()) {
      for (const Filled& entry : filled_[column]) visitIfFilled(entry.row);
    } else {
      for (Index i = 0; i < entries_.rows(); ++i) visitIfFilled(i);
    }
  }

  /// The same for one more form, such as an objective.
  [[nodiscard]] Vector ratesOf(const Vector& coefficients) const;

  /// A form's value at the vertex, less `level`.
  [[nodiscard]] double excess(Index form, double level) const;

  [[nodiscard]] Vector vertex() const;

 private:
  /// Of the basis times its inverse, beyond which it counts as singular.
  static constexpr double kLargestBasisError = 0.1;

  struct Filled {
    int row = 0;
    double error = 0;  ///< Of its own sum, without what the basis passes on.
  };

  /// As factor(); nothing if the rows are too few or too full.
  [[nodiscard]] std::optional<bool> factorIfSparse();
  void clearLostEntries();
  [[nodiscard]] bool isUsedUpByBasis(double margin, Index i, Index j) const;
  [[nodiscard]] bool invertBasis();
  /// Calls visit(form, coefficient) for the rows that a variable may be in.
  template <typename Visit>
  void forEachEntry(Index variable, Visit visit) const;
  void evaluateRows();

  const Matrix* rows_ = nullptr;
  SparseColumns sparseRows_;  ///< The same, if sparse.
  std::vector<Index> basis_;
  Matrix entries_;
  std::vector<std::vector<Filled>> filled_;  ///< If sparse, each column's entries that need not be zero.
  Matrix basisError_;  ///< Bounds how far the basis times its computed inverse is from the identity.
  std::vector<std::vector<Filled>> sparseBasisError_;  ///< If sparse, its columns take its place.
  std::vector<CompensatedSum> values_;
  Vector valueError_;
};

/// Exchanges basis form `column` for form `row` in a matrix of rates. For choosing a basis; the rounding
/// errors of many exchanges add up, so the chosen one is factored afresh.
void exchange(Matrix& tableau, Index row, Index column);

}  // namespace dikin
