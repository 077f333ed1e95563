#pragma once

#include <Eigen/SparseCholesky>
#include <cmath>
#include <optional>

#include "core/algebra/decompositions.h"
#include "core/linear/sparse.h"
#include "core/method/linear_solver.h"

// The linear solvers that form K and factor it as LLᵀ.
namespace dikin {

class CholeskySolver : public LinearSolver {
 public:
  void factor(const LocalHessian& objective, double weight) override;

 protected:
  /// False if the matrix is not positive definite in double precision.
  [[nodiscard]] virtual bool tryToFactor(const Matrix& matrix) = 0;
};

class DenseSolver : public CholeskySolver {
 public:
  double solveInPlace(Vector& vector) override { return factor_.solveInPlace(vector); }
  [[nodiscard]] Matrix unitAxes() const override;

 protected:
  [[nodiscard]] bool tryToFactor(const Matrix& matrix) override;

  Cholesky factor_;
};

/// For a quadratic whose Hessian is too ill-conditioned for double precision. K is eliminated in wide
/// numbers. L is only half as ill-conditioned, and is rounded.
class WideSolver final : public DenseSolver {
 public:
  void factor(const LocalHessian& objective, double weight) override;
};

/// For a large K, which is reordered and factored as a sparse matrix whenever most of it is zero.
class SparseSolver : public DenseSolver {
 public:
  double solveInPlace(Vector& vector) override;
  [[nodiscard]] Matrix unitAxes() const override;

 protected:
  [[nodiscard]] bool tryToFactor(const Matrix& matrix) override;

 private:
  std::optional<SparseColumns> entries_;  ///< Nothing if the last matrix was too full.
  Eigen::SimplicialLLT<SparseColumns> sparseFactor_;
};

/// For the two or three directions of a picture, where setting up a general routine would cost more than its
/// arithmetic.
template <int Order>
class UnrolledSolver final : public CholeskySolver {
 public:
  double solveInPlace(Vector& vector) override {
    Column x = vector;
    for (int j = 0; j < Order; ++j) {
      for (int k = 0; k < j; ++k) x[j] -= lower_(j, k) * x[k];
      x[j] *= inverseDiagonal_[j];
    }
    const double norm = x.norm();
    vector = solveUpper(x);
    return norm;
  }

  [[nodiscard]] Matrix unitAxes() const override {
    Matrix axes(Order, Order);
    for (int j = 0; j < Order; ++j) axes.col(j) = solveUpper(Column::Unit(j));
    return axes;
  }

 private:
  using Column = Eigen::Matrix<double, Order, 1>;

  [[nodiscard]] bool tryToFactor(const Matrix& matrix) override {
    lower_ = matrix;
    for (int j = 0; j < Order; ++j) {
      for (int k = 0; k < j; ++k) lower_.col(j) -= lower_(j, k) * lower_.col(k);
      if (lower_(j, j) <= 0) return false;
      inverseDiagonal_[j] = std::sqrt(lower_(j, j)) * (1 / lower_(j, j));
      lower_.col(j) *= inverseDiagonal_[j];
    }
    return true;
  }

  [[nodiscard]] Column solveUpper(Column x) const {
    for (int j = Order - 1; j >= 0; --j) {
      for (int k = j + 1; k < Order; ++k) x[j] -= lower_(k, j) * x[k];
      x[j] *= inverseDiagonal_[j];
    }
    return x;
  }

  Eigen::Matrix<double, Order, Order> lower_ = decltype(lower_)::Zero();
  Column inverseDiagonal_ = Column::Zero();
};

}  // namespace dikin
