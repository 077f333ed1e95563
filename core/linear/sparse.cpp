#include "core/linear/sparse.h"

#include <klu.h>

namespace dikin {

bool solveSparse(SparseColumns& matrix, Eigen::Ref<Matrix> right) {
  klu_common common;
  klu_defaults(&common);
  common.tol = 1;  // Partial pivoting, as in the dense factorisation.
  const auto order = static_cast<int>(matrix.rows());
  klu_symbolic* pattern = klu_analyze(order, matrix.outerIndexPtr(), matrix.innerIndexPtr(), &common);
  klu_numeric* factors =
      klu_factor(matrix.outerIndexPtr(), matrix.innerIndexPtr(), matrix.valuePtr(), pattern, &common);
  const bool isSolved =
      factors != nullptr && klu_solve(pattern, factors, static_cast<int>(right.outerStride()),
                                      static_cast<int>(right.cols()), right.data(), &common) != 0;
  klu_free_numeric(&factors, &common);
  klu_free_symbolic(&pattern, &common);
  return isSolved && std::isfinite(right.sum());
}

}  // namespace dikin
