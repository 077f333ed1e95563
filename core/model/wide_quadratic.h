#pragma once

#include <optional>
#include <vector>

#include "core/algebra/wide.h"
#include "core/model/expression.h"

namespace dikin {

/// A quadratic whose sums are formed in wide numbers, and rounded only at the end.
class WideQuadratic {
 public:
  /// Wide arithmetic is done in software, and would be slow beyond this.
  static constexpr Index kMostVariables = 64;

  /// Nothing if it is too large.
  static std::optional<WideQuadratic> of(const Expression& expression, Index variableCount);

  struct Tangent {
    double value = 0;
    Vector gradient;
  };
  [[nodiscard]] Tangent at(const Vector& x) const { return tangentAt({x.begin(), x.end()}); }
  /// At x + step, a point that double precision may not hold.
  [[nodiscard]] Tangent at(const Vector& x, const Vector& step) const;

  /// DᵀHD, row by row, where D is `directions`.
  [[nodiscard]] std::vector<Wide> hessianIn(const Matrix& directions) const;

 private:
  [[nodiscard]] Tangent tangentAt(const std::vector<Wide>& x) const;

  struct Entry {
    int row = 0;
    int column = 0;
    Wide value = 0;
  };

  Wide constant_ = 0;
  std::vector<Wide> cost_;
  std::vector<Entry> hessian_;
};

}  // namespace dikin
