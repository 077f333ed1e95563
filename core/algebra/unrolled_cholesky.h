#pragma once

#include <cmath>

#include "core/algebra/algebra.h"

namespace dikin {

/// A = LLᵀ for the two or three directions of a picture, where setting up a general routine would cost more
/// than its arithmetic.
template <int Order>
class UnrolledCholesky {
 public:
  using Column = Eigen::Matrix<double, Order, 1>;
  using Square = Eigen::Matrix<double, Order, Order>;

  /// False if the matrix is not positive definite in double precision.
  [[nodiscard]] bool factor(const Square& symmetric) {
    lower_ = symmetric;
    for (int j = 0; j < Order; ++j) {
      for (int k = 0; k < j; ++k) lower_.col(j) -= lower_(j, k) * lower_.col(k);
      if (lower_(j, j) <= 0) return false;
      inverseDiagonal_[j] = std::sqrt(lower_(j, j)) * (1 / lower_(j, j));
      lower_.col(j) *= inverseDiagonal_[j];
    }
    return true;
  }

  /// L⁻¹x
  [[nodiscard]] Column solveLower(Column x) const {
    for (int j = 0; j < Order; ++j) {
      for (int k = 0; k < j; ++k) x[j] -= lower_(j, k) * x[k];
      x[j] *= inverseDiagonal_[j];
    }
    return x;
  }

  /// L⁻ᵀx
  [[nodiscard]] Column solveUpper(Column x) const {
    for (int j = Order - 1; j >= 0; --j) {
      for (int k = j + 1; k < Order; ++k) x[j] -= lower_(k, j) * x[k];
      x[j] *= inverseDiagonal_[j];
    }
    return x;
  }

 private:
  Square lower_ = Square::Zero();
  Column inverseDiagonal_ = Column::Zero();
};

}  // namespace dikin
