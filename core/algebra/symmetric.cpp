#include "core/algebra/symmetric.h"

namespace dikin {

Matrix symmetricOf(const Vector& entries) {
  const Index size = symmetricSize(entries.size());
  Matrix symmetric(size, size);
  for (Index i = 0, next = 0; i < size; ++i) {
    for (Index j = i; j < size; ++j) symmetric(i, j) = symmetric(j, i) = entries[next++];
  }
  return symmetric;
}

Vector entriesOf(const Matrix& symmetric) {
  Vector entries(symmetric.rows() * (symmetric.rows() + 1) / 2);
  for (Index i = 0, next = 0; i < symmetric.rows(); ++i) {
    for (Index j = i; j < symmetric.rows(); ++j) entries[next++] = symmetric(i, j);
  }
  return entries;
}

Matrix dualMatrixOf(const Vector& coefficients) {
  const Matrix doubled = symmetricOf(coefficients);
  return (doubled + Matrix(doubled.diagonal().asDiagonal())) / 2;
}

Vector coefficientsOf(const Matrix& dual) {
  return entriesOf(2 * dual - Matrix(dual.diagonal().asDiagonal()));
}

}  // namespace dikin
