#pragma once

#include <vector>

#include <functional>
#include <optional>
#include "core/algebra/algebra.h"

namespace dikin {

/// Those from Abs on are not smooth. A list of arguments is a chain: max(a, b, c) is Max(Max(a, b), c).
enum class Operation {
  Constant,
  Variable,
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Negate,
  Exp,
  Log,
  Sqrt,
  Abs,
  Max,
  Min,
  Norm
};

/// A formula as a flat list in which operands precede their operation and the last node is the result.
/// Being flat, a sum of a million terms is walked without recursion.
class Expression {
 public:
  /// The degree of anything that is not a polynomial of degree two at most.
  static constexpr int kBeyondQuadratic = 3;

  struct Node {
    Operation operation = Operation::Constant;
    int left = -1;  ///< The first operand's node, or the variable's index.
    int right = -1;
    int degree = 0;
    double value = 0;    ///< The node's value, where the degree is 0.
    int parameter = -1;  ///< A constant that was written as a parameter has that parameter's index.

    [[nodiscard]] bool isNonSmooth() const { return degree > 0 && operation >= Operation::Abs; }
    bool operator==(const Node&) const = default;
  };

  // Each of these appends a node and returns its index.
  int constant(double value, int parameter = -1);
  int variable(int index);
  int apply(Operation operation, int left, int right = -1);
  /// A copy of another formula's part. `replacement` may append a node of its own for any of that part's.
  int append(const Expression& other, int node,
             const std::function<std::optional<int>(int node)>& replacement = {});
  int append(const Expression& other) { return append(other, other.root()); }

  void renumberVariables(const std::vector<int>& newIndex);

  [[nodiscard]] bool mentions(int variable) const;
  [[nodiscard]] bool isNonSmooth() const;
  [[nodiscard]] bool hasParameter() const;
  /// Of a function that takes a list.
  [[nodiscard]] std::vector<int> argumentsOf(int node) const;

  /// The formula whose result is `node`.
  [[nodiscard]] Expression part(int node) const;

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] int root() const { return static_cast<int>(nodes_.size()) - 1; }
  [[nodiscard]] int degree() const { return nodes_.empty() ? 0 : nodes_.back().degree; }

  /// Whether the two are written alike.
  bool operator==(const Expression&) const = default;

 private:
  std::vector<Node> nodes_;
};

Expression constantExpression(double value);
Expression parameterExpression(int parameter, double value);
Expression variableExpression(Index variable);
Expression combined(Operation operation, Expression left, const Expression& right);

double operate(Operation operation, double left, double right);

/// coefficientsᵀx + constant.
struct AffineForm {
  Vector coefficients;
  double constant = 0;
};

/// An expression of degree one at most, multiplied out. Terms that cancel up to rounding give zero.
AffineForm affineForm(const Expression& expression, Index variableCount);
/// The reverse. Terms with a zero coefficient are left out.
Expression linearExpression(const AffineForm& form);

}  // namespace dikin
