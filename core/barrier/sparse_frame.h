#pragma once

#include <memory>

#include "core/linear/sparse.h"
#include "core/linear/tableau.h"
#include "core/model/unit_form.h"

namespace dikin {

/// A VertexFrame's matrices, where most of their entries are zero.
struct SparseFrame {
  SparseRows rates;
  SparseRows directions;
  SparseRows equalityRates;
  SparseRows equalityDirections;

  /// Otherwise weigh() is slower than a dense product.
  [[nodiscard]] bool isThin() const;
  /// ratesᵀ·diag(weights)·rates
  void weigh(const Vector& weights, Matrix& product) const;
};

/// Null if that does not pay. The tableau's basis is the frame's axes and then the equalities.
std::shared_ptr<const SparseFrame> sparseFrameOf(const UnitForm& form, const Tableau& tableau);

}  // namespace dikin
