#pragma once

#include <Eigen/SparseCholesky>
#include <memory>
#include <vector>

#include "core/linear/sparse.h"

namespace dikin {

/// What the normal equations of some rows share, whatever their weights. Forms are the variables, then the
/// rows.
struct NormalPattern {
  SparseColumns links;  ///< Each row less its own form, ordered so that the factor stays sparse.
  SparseColumns upper;  ///< The upper triangle of links·linksᵀ,
  SparseRows shares;    ///< and what each form adds to each of its entries.
};

/// Of the rows that are `kept`. Null if a factorisation would take more than `mostWork` multiplications.
std::shared_ptr<const NormalPattern> normalPatternOf(const Matrix& rows, const std::vector<Index>& kept,
                                                     double mostWork);

/// Finds the values t of all forms that minimise Σ tᵢ²/(2wᵢ) − rᵀt, for weights w and a right-hand side r.
/// A form with no weight stays at zero.
///
/// Near a degenerate vertex the equations lose the digits that tell stiff forms apart. They are shifted a
/// little, so that the answer then errs towards the one in which each form is free of the others.
class NormalEquations {
 public:
  NormalEquations(std::shared_ptr<const NormalPattern> pattern, Vector weights);

  [[nodiscard]] bool isFactored() const {
    return factor_.info() == Eigen::Success && (factor_.vectorD().array() > 0).all();
  }
  [[nodiscard]] Vector responseTo(const Vector& right) const;

 private:
  std::shared_ptr<const NormalPattern> pattern_;
  Vector weights_;
  Eigen::SimplicialLDLT<SparseColumns, Eigen::Upper, Eigen::NaturalOrdering<int>> factor_;
};

}  // namespace dikin
