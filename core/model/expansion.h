#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/model/expression.h"
#include "core/model/rational.h"

namespace dikin {

/// A polynomial of degree two at most, in rational numbers.
struct ExactQuadratic {
  static constexpr int kOne = -1;  ///< Stands in a product for a variable that is not there.

  std::map<std::pair<int, int>, Rational> coefficients;  ///< Of xᵢxⱼ with i ≤ j. None is zero.
  bool isAsTyped = true;                                 ///< Otherwise some were rounded on the way.
};

/// A node of an expression, times a number.
struct Summand {
  int node = 0;
  Rational factor = 1;
};

/// Multiplies out parts of an expression with no rounding.
class Expansion {
 public:
  /// The expression must outlive this object.
  explicit Expansion(const Expression& expression);

  /// What is left of a node when sums and constant factors are taken apart.
  [[nodiscard]] std::vector<Summand> summandsOf(const Summand& whole);

  /// Their degrees must be two at most. Nothing if the work for this object would pass about a second.
  [[nodiscard]] std::optional<ExactQuadratic> sumOf(const std::vector<Summand>& summands);

  /// For a node of degree zero.
  [[nodiscard]] const Rational& constantAt(int node) const { return constants_.at(node); }

 private:
  using Affine = std::map<int, Rational>;

  [[nodiscard]] std::optional<Rational> folded(const Expression::Node& node) const;
  [[nodiscard]] Affine affineOf(const Summand& whole);
  void addProduct(const Summand& product, ExactQuadratic& sum);

  const std::vector<Expression::Node>& nodes_;
  std::map<int, Rational> constants_;
  bool isAsTyped_ = true;
  long workLeft_ = 30'000'000;
};

}  // namespace dikin
