#pragma once

#include "core/linear/sparse.h"

namespace dikin {

/// A VertexFrame's matrices again, where most of their entries are zero.
struct SparseFrame {
  SparseRows rates;
  SparseColumns directions;
  SparseRows equalityRates;
  SparseColumns equalityDirections;

  /// ratesᵀ·diag(weights)·rates
  void weigh(const Vector& weights, Matrix& product) const {
    product.setZero();
    const int* columns = rates.innerIndexPtr();
    const double* values = rates.valuePtr();
    for (Index i = 0; i < rates.rows(); ++i) {
      const int end = rates.outerIndexPtr()[i + 1];
      for (int a = rates.outerIndexPtr()[i]; a < end; ++a) {
        const double weighted = weights[i] * values[a];
        double* column = &product(0, columns[a]);
        for (int b = a; b < end; ++b) column[columns[b]] += weighted * values[b];
      }
    }
    product.triangularView<Eigen::StrictlyUpper>() = product.transpose();
  }
};

}  // namespace dikin
