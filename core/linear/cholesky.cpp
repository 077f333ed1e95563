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
