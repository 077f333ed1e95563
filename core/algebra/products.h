#pragma once

#include "core/algebra/algebra.h"

// Products of matrices that recur in the field. Eigen compiles its blocked multiplication anew for every
// form of expression, which takes about a second each time. So these are compiled once, and elsewhere we give
// the factors of a product the plain type Matrix.
namespace dikin {

/// AB, for a part of the program that has no other use for Eigen's multiplication.
Matrix productOf(const Matrix& left, const Matrix& right);

/// ZᵀSZ: the quadratic form S, in the coordinates that the columns of Z give.
Matrix formInBasis(const Matrix& form, const Matrix& basis);

/// Aᵀdiag(w)A: the sum of wᵢaᵢaᵢᵀ over the rows of A.
Matrix sumOverRows(const Matrix& rows, const Vector& weights);

/// Qdiag(w)Qᵀ: the same over the columns of Q. If those are orthonormal, w holds the sum's eigenvalues.
Matrix sumOverColumns(const Matrix& columns, const Vector& weights);

}  // namespace dikin
