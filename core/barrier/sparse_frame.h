#pragma once

#include <memory>

#include "core/linear/sparse.h"
#include "core/linear/tableau.h"
#include "core/model/unit_form.h"

namespace dikin {

/// A VertexFrame's matrices, where most of their entries are zero.
struct SparseFrame {
  SparseRows jacobian;
  SparseRows directions;
  SparseRows equalityTableau;
  SparseRows equalityDirections;

  /// Otherwise weigh() is slower than a dense product.
  [[nodiscard]] bool isThin() const;
  /// jacobianᵀ·diag(weights)·jacobian
  void weigh(const Vector& weights, Matrix& product) const;
};

/// Null if that does not pay. The tableau's basis is the frame's axes and then the equalities.
std::shared_ptr<const SparseFrame> sparseFrameOf(const UnitForm& form, const Tableau& tableau);

}  // namespace dikin
