#pragma once

#include <cmath>

#include "core/algebra/algebra.h"

namespace dikin {

/// The size of a symmetric matrix with this many entries in its upper triangle.
inline Index symmetricSize(Index entries) {
  return static_cast<Index>(std::sqrt(2 * entries));
}

/// The symmetric matrix whose upper triangle, row by row, is `entries`; and the reverse.
Matrix symmetricOf(const Vector& entries);
Vector entriesOf(const Matrix& symmetric);

/// The matrix C with C•X = coefficientsᵀx; an entry off the diagonal stands in X twice. And the reverse.
Matrix dualMatrixOf(const Vector& coefficients);
Vector coefficientsOf(const Matrix& dual);

}  // namespace dikin
