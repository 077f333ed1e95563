#pragma once

#include <Eigen/SparseCore>
#include <optional>

#include "core/algebra/algebra.h"

namespace dikin {

using SparseColumns = Eigen::SparseMatrix<double>;
using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// A smaller matrix is quicker whole, however many zeros it has.
inline constexpr Index kLeastSparseEntries = 2500;

/// The entries that are not zero, in the matrix's own order. Nothing if it is too small or too full for that
/// to pay.
template <typename Dense>
auto sparseIfItPays(const Dense& dense, double mostShare) {
  using Sparse = std::conditional_t<Dense::IsRowMajor, SparseRows, SparseColumns>;
  std::optional<Sparse> sparse;
  if (dense.size() < kLeastSparseEntries) return sparse;
  const Index count = (dense.array() != 0).count();
  if (static_cast<double>(count) > mostShare * static_cast<double>(dense.size())) return sparse;
  sparse.emplace(dense.rows(), dense.cols()).reserve(count);
  for (Index outer = 0; outer < dense.outerSize(); ++outer) {
    sparse->startVec(outer);
    const double* entries = dense.data() + outer * dense.outerStride();
    for (Index inner = 0; inner < dense.innerSize(); ++inner) {
      if (entries[inner] != 0) sparse->insertBackByOuterInner(outer, inner) = entries[inner];
    }
  }
  sparse->finalize();
  return sparse;
}

/// Replaces each column b of `right` by A⁻¹b, with SuiteSparse's KLU. False if A is singular.
[[nodiscard]] bool solveSparse(SparseColumns& matrix, Eigen::Ref<Matrix> right);

}  // namespace dikin
