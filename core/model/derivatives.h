#pragma once

#include <vector>

#include "core/model/expression.h"

namespace dikin {

/// Which nodes reach a logarithm through sums and products alone. Their exponentials never overflow.
std::vector<bool> nodesUnderLogarithms(const Expression& expression);

/// An expression at one point, with exact first and second derivatives by automatic differentiation.
class Derivatives {
 public:
  /// The expression must outlive this object.
  Derivatives(const Expression& expression, const Vector& x);

  [[nodiscard]] double value() const { return steps_.empty() ? 0 : steps_.back().value; }
  [[nodiscard]] double valueOf(int node) const { return steps_[node].value; }
  /// About the error of the value, with that of x itself.
  [[nodiscard]] double rounding() const;
  [[nodiscard]] Vector gradient() const;
  /// Summed in wide numbers: along a direction that moves no term, its slope is zero even where the terms
  /// cancel.
  [[nodiscard]] Vector wideGradient() const;
  [[nodiscard]] Matrix hessian() const;

  /// The expression restricted to the line x + α·direction, at α = 0.
  [[nodiscard]] Jet along(const Vector& direction) const;

  /// As along(), with every term's absolute value: the scale of the rounding error in its result.
  [[nodiscard]] Jet magnitudeAlong(const Vector& direction) const;

  /// False where a logarithm, root, power or quotient has no real value. Overflow does not count.
  [[nodiscard]] bool isDefined() const;

 private:
  /// A node's value and its partial derivatives by its left and right operand.
  struct Step {
    double value = 0;
    double l = 0, r = 0;
    double ll = 0, lr = 0, rr = 0;
  };

  static Step differentiate(Operation operation, double left, double right);
  [[nodiscard]] Step stepAt(const Expression::Node& node) const;
  void rescaleUnderLogarithms(const Expression& expression);
  template <typename Number>
  [[nodiscard]] std::vector<Number> adjoints() const;
  template <typename Number>
  [[nodiscard]] Vector gradientIn() const;
  template <typename Filter>
  [[nodiscard]] std::vector<Jet> sweep(const Vector& direction, Filter filter) const;

  const std::vector<Expression::Node>& nodes_;
  Index variableCount_;
  std::vector<Step> steps_;
};

}  // namespace dikin
