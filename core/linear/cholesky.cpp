#include "core/linear/cholesky.h"

#include <Eigen/Cholesky>
#include <cmath>

#include "core/model/fixed_size.h"

namespace dikin {

bool Cholesky::factor(const Matrix& matrix) {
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

bool Cholesky::factor(const Matrix& matrix, const std::vector<Wide>& stiff, double weight) {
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

double Cholesky::solveInPlace(Vector& vector) const {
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

Matrix Cholesky::unitAxes() const {
  return lower_.transpose().triangularView<Eigen::Upper>().solve(
      Matrix::Identity(lower_.rows(), lower_.rows()));
}

}  // namespace dikin
