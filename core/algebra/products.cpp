#include "core/algebra/products.h"

namespace dikin {

Matrix productOf(const Matrix& left, const Matrix& right) {
  return left * right;
}

Matrix formInBasis(const Matrix& form, const Matrix& basis) {
  const Matrix transposed = basis.transpose();
  const Matrix half = transposed * form;
  return half * basis;
}

Matrix sumOverRows(const Matrix& rows, const Vector& weights) {
  const Matrix weighted = rows.transpose() * weights.asDiagonal();
  return weighted * rows;
}

Matrix sumOverColumns(const Matrix& columns, const Vector& weights) {
  return sumOverRows(columns.transpose(), weights);
}

}  // namespace dikin
