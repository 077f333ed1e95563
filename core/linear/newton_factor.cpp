#include "core/linear/newton_factor.h"

#include <Eigen/Cholesky>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>

#include "core/algebra/fixed_size.h"
#include "core/linear/sparse.h"

namespace dikin {

struct NewtonFactor::Sparse {
  SparseColumns matrix;
  Eigen::SimplicialLLT<SparseColumns> factor;
};

std::optional<bool> NewtonFactor::factorIfSparse(const Matrix& matrix) {
  constexpr double kMostFilled = 0.3;
  constexpr Index kLeastOrder = 50;
  std::optional<SparseColumns> entries =
      matrix.rows() < kLeastOrder ? std::nullopt : sparseIfItPays(matrix, kMostFilled);
  if (!entries) return std::nullopt;
  const auto pattern = [](const SparseColumns& of) {
    return std::pair(Eigen::VectorXi::Map(of.outerIndexPtr(), of.cols() + 1),
                     Eigen::VectorXi::Map(of.innerIndexPtr(), of.nonZeros()));
  };
  // The ordering serves for as long as the pattern stays, which it does within a frame.
  if (sparse_.use_count() != 1 || sparse_->matrix.cols() != entries->cols() ||
      sparse_->matrix.nonZeros() != entries->nonZeros() || pattern(sparse_->matrix) != pattern(*entries)) {
    sparse_ = std::make_shared<Sparse>();
    sparse_->factor.analyzePattern(*entries);
  }
  sparse_->matrix.swap(*entries);
  sparse_->factor.factorize(sparse_->matrix);
  return sparse_->factor.info() == Eigen::Success;
}

bool NewtonFactor::factor(const Matrix& matrix) {
  if (const std::optional<bool> isFactored = factorIfSparse(matrix)) return *isFactored;
  sparse_.reset();
  lower_.resize(matrix.rows(), matrix.cols());
  return withFixedSize(matrix.rows(), [&](auto size) {
    auto lower = sized<size>(lower_);
    lower = sized<size>(matrix);
    if constexpr (size == Eigen::Dynamic) {
      return Eigen::LLT<Eigen::Ref<Matrix>>(lower_).info() == Eigen::Success;
    } else {
      for (int j = 0; j < size; ++j) {
        for (int k = 0; k < j; ++k) lower.col(j) -= lower(j, k) * lower.col(k);
        if (lower(j, j) <= 0) return false;
        inverseDiagonal_[j] = std::sqrt(lower(j, j)) * (1 / lower(j, j));
        lower.col(j) *= inverseDiagonal_[j];
      }
      return true;
    }
  });
}

bool NewtonFactor::factor(const Matrix& matrix, const std::vector<Wide>& stiff, double weight) {
  sparse_.reset();
  const Index size = matrix.rows();
  std::vector<Wide> rest(stiff.size());
  for (Index i = 0; i < size; ++i) {
    for (Index k = 0; k <= i; ++k) rest[i * size + k] = matrix(i, k) + weight * stiff[i * size + k];
  }
  lower_.setZero(size, size);
  for (Index j = 0; j < size; ++j) {
    const Wide pivot = rest[j * size + j];
    lower_(j, j) = std::sqrt(static_cast<double>(pivot));
    if (!(lower_(j, j) > 0)) return false;
    if (j < inverseDiagonal_.size()) inverseDiagonal_[j] = 1 / lower_(j, j);
    for (Index i = j + 1; i < size; ++i) {
      if (rest[i * size + j] == 0) continue;
      const Wide ratio = rest[i * size + j] / pivot;
      lower_(i, j) = static_cast<double>(ratio) * lower_(j, j);
      for (Index k = j + 1; k <= i; ++k) rest[i * size + k] -= ratio * rest[k * size + j];
    }
  }
  return true;
}

double NewtonFactor::solveInPlace(Vector& vector) const {
  if (sparse_) {
    Vector half = sparse_->factor.permutationP() * vector;
    sparse_->factor.matrixL().solveInPlace(half);
    const double norm = half.norm();
    sparse_->factor.matrixU().solveInPlace(half);
    vector = sparse_->factor.permutationPinv() * half;
    return norm;
  }
  return withFixedSize(vector.size(), [&](auto size) {
    if constexpr (size == Eigen::Dynamic) {
      const auto lower = lower_.triangularView<Eigen::Lower>();
      vector = lower.solve(vector);
      const double norm = vector.norm();
      vector = lower.transpose().solve(vector);
      return norm;
    } else {
      const auto lower = sized<size>(lower_);
      Eigen::Matrix<double, size, 1> x = sized<size>(vector);
      for (int j = 0; j < size; ++j) {
        for (int k = 0; k < j; ++k) x[j] -= lower(j, k) * x[k];
        x[j] *= inverseDiagonal_[j];
      }
      const double norm = x.norm();
      for (int j = size - 1; j >= 0; --j) {
        for (int k = j + 1; k < size; ++k) x[j] -= lower(k, j) * x[k];
        x[j] *= inverseDiagonal_[j];
      }
      sized<size>(vector) = x;
      return norm;
    }
  });
}

Matrix NewtonFactor::unitAxes() const {
  if (sparse_) {
    Matrix axes = Matrix::Identity(sparse_->matrix.rows(), sparse_->matrix.cols());
    sparse_->factor.matrixU().solveInPlace(axes);
    return sparse_->factor.permutationPinv() * axes;
  }
  return lower_.transpose().triangularView<Eigen::Upper>().solve(
      Matrix::Identity(lower_.rows(), lower_.rows()));
}

}  // namespace dikin
