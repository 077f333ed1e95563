#pragma once

#include <memory>
#include <optional>

#include "core/barrier/vertex_frame.h"
#include "core/linear/normal_equations.h"

namespace dikin {

/// Null where a dense Hessian is the quicker way.
std::shared_ptr<const NormalPattern> normalPatternOf(const UnitForm& form);

/// The Hessian in a sparse frame, which is never formed, since it would fill in.
///
/// Conjugate gradients run in the frame, where small slacks keep their precision. The rows' normal equations
/// precondition them, so that one or two rounds do, except near a degenerate vertex.
class SparseHessian {
 public:
  SparseHessian(const UnitForm& form, std::shared_ptr<const NormalPattern> pattern, const VertexFrame& frame,
                const Slacks& slacks, Vector curvatures);

  /// Replaces b by H⁻¹b, and returns √(bᵀH⁻¹b). Nothing, with b unchanged, if full precision is not reached.
  [[nodiscard]] std::optional<double> solveInPlace(Vector& vector) const;

 private:
  [[nodiscard]] Vector preconditioned(const Vector& residual) const;

  Index formCount_;
  std::vector<Index> axisForms_;
  std::shared_ptr<const SparseFrame> frame_;
  Vector curvatures_;
  NormalEquations equations_;
};

}  // namespace dikin
