#pragma once

#include <Eigen/SparseCholesky>
#include <optional>

#include "core/algebra/decompositions.h"
#include "core/algebra/unrolled_cholesky.h"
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

/// For the two or three directions of a picture.
template <int Order>
class UnrolledSolver final : public CholeskySolver {
 public:
  double solveInPlace(Vector& vector) override {
    const Column half = factor_.solveLower(vector);
    vector = factor_.solveUpper(half);
    return half.norm();
  }

  [[nodiscard]] Matrix unitAxes() const override {
    Matrix axes(Order, Order);
    for (int j = 0; j < Order; ++j) axes.col(j) = factor_.solveUpper(Column::Unit(j));
    return axes;
  }

 private:
  using Column = typename UnrolledCholesky<Order>::Column;

  [[nodiscard]] bool tryToFactor(const Matrix& matrix) override { return factor_.factor(matrix); }

  UnrolledCholesky<Order> factor_;
};

}  // namespace dikin
