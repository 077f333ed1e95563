#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/algebra/algebra.h"
#include "core/algebra/wide.h"

namespace dikin {

/// A positive definite matrix as LLᵀ. Orders 2 and 3 are unrolled, which Eigen's LLT does not do, and a large
/// sparse matrix is reordered and factored as one.
class NewtonFactor {
 public:
  /// False if the matrix is not positive definite in double precision.
  [[nodiscard]] bool factor(const Matrix& matrix);

  /// The same for `matrix` + weight·`stiff`, in wide numbers. L is only half as ill-conditioned, and is
  /// rounded.
  [[nodiscard]] bool factor(const Matrix& matrix, const std::vector<Wide>& stiff, double weight);

  /// Replaces b by A⁻¹b, and returns √(bᵀA⁻¹b).
  double solveInPlace(Vector& vector) const;

  /// L⁻ᵀ, whose columns are orthonormal in the matrix's norm.
  [[nodiscard]] Matrix unitAxes() const;

 private:
  struct Sparse;

  /// As factor(); nothing if the matrix is too small or too full.
  [[nodiscard]] std::optional<bool> factorIfSparse(const Matrix& matrix);

  std::shared_ptr<Sparse> sparse_;  ///< Otherwise the factor is `lower_`.
  Matrix lower_;
  Vector3 inverseDiagonal_ = Vector3::Zero();  ///< Of L, at the unrolled orders.
};

}  // namespace dikin
