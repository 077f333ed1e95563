#pragma once

#include <memory>
#include <vector>

#include "core/algebra/algebra.h"

// Eigen's dense decompositions. Each takes many seconds to compile, so they are instantiated here alone.
namespace dikin {

/// A = QR, by Householder's reflections. With `Pivoting::Columns` it is AP = QR, which reveals the rank.
class Qr {
 public:
  enum class Pivoting { None, Columns };
  explicit Qr(const Matrix& matrix, Pivoting pivoting = Pivoting::None);

  /// The first columns of Q.
  [[nodiscard]] Matrix q(Index columns) const;
  [[nodiscard]] Matrix q() const { return q(packed().rows()); }
  /// An entry of R, on or above the diagonal.
  [[nodiscard]] double r(Index row, Index column) const { return packed()(row, column); }
  [[nodiscard]] Vector diagonalOfR() const { return packed().diagonal(); }
  /// The column of A that stands at this place in AP.
  [[nodiscard]] Index pivot(Index place) const;
  /// Without pivoting, A is taken to have full rank.
  [[nodiscard]] Index rank() const;

  /// An X that minimises ‖AX − B‖. With pivoting, it uses no more columns of A than the rank.
  [[nodiscard]] Matrix solve(const Matrix& right) const;

 private:
  struct Factors;

  [[nodiscard]] const Matrix& packed() const;

  std::shared_ptr<const Factors> factors_;
};

inline Qr pivotedQr(const Matrix& matrix) {
  return Qr(matrix, Qr::Pivoting::Columns);
}

/// The shortest x that minimises ‖Ax − b‖, whatever the rank of A.
Vector shortestSolution(const Matrix& matrix, const Vector& right);
Matrix pseudoInverseOf(const Matrix& matrix);
Matrix inverseOf(const Matrix& square);

/// The rows that Gaussian elimination with complete pivoting leaves without a pivot.
std::vector<Index> rowsWithoutPivot(const Matrix& matrix);

/// A = LLᵀ
class Cholesky {
 public:
  Cholesky() = default;
  explicit Cholesky(Matrix symmetric);
  static Cholesky fromFactor(Matrix lower);

  /// In double precision. Otherwise L is only partly made.
  [[nodiscard]] bool isPositiveDefinite() const { return isPositiveDefinite_; }
  /// L⁻¹B
  [[nodiscard]] Matrix solveLower(Matrix right) const;
  /// L⁻ᵀB
  [[nodiscard]] Matrix solveUpper(Matrix right) const;
  /// Replaces b by A⁻¹b, and returns √(bᵀA⁻¹b).
  double solveInPlace(Vector& vector) const;
  [[nodiscard]] Index order() const { return lower_.rows(); }

 private:
  Matrix lower_;
  bool isPositiveDefinite_ = true;
};

/// PAPᵀ = LDLᵀ, for a symmetric A that may be singular.
class Ldlt {
 public:
  Ldlt() = default;
  explicit Ldlt(const Matrix& symmetric);

  [[nodiscard]] Vector solve(const Vector& right) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

/// A = V·diag(values)·Vᵀ
struct Eigensystem {
  Vector values;  ///< Rising.
  Matrix vectors;
};
Eigensystem eigensystemOf(const Matrix& symmetric);
Vector eigenvaluesOf(const Matrix& symmetric);

/// A = U·diag(values)·Vᵀ. Jacobi's method keeps the small values accurate.
struct SingularSystem {
  Matrix left;    ///< U
  Vector values;  ///< Falling.
  Matrix right;   ///< V
};
/// U and V have one column for each value.
SingularSystem singularSystemOf(const Matrix& matrix);
/// U is square.
SingularSystem fullSingularSystemOf(const Matrix& matrix);

}  // namespace dikin
