#include "core/model/expression.h"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

int degreeOf(Operation operation, const Expression::Node& left, const Expression::Node& right) {
  if (left.degree == 0 && right.degree == 0) return 0;
  switch (operation) {
    case Operation::Add:
    case Operation::Subtract:
    case Operation::Negate:
      return std::max(left.degree, right.degree);
    case Operation::Multiply:
      return std::min(left.degree + right.degree, Expression::kBeyondQuadratic);
    case Operation::Divide:
      return right.degree == 0 ? left.degree : Expression::kBeyondQuadratic;
    case Operation::Power:
      if (right.degree > 0) return Expression::kBeyondQuadratic;
      if (right.value == 0) return 0;
      if (right.value == 1) return left.degree;
      return right.value == 2 && left.degree == 1 ? 2 : Expression::kBeyondQuadratic;
    default:
      return Expression::kBeyondQuadratic;
  }
}

}  // namespace

double operate(Operation operation, double left, double right) {
  switch (operation) {
    case Operation::Add:
      return left + right;
    case Operation::Subtract:
      return left - right;
    case Operation::Multiply:
      return left * right;
    case Operation::Divide:
      return left / right;
    case Operation::Power:
      return right == 2 ? left * left : std::pow(left, right);
    case Operation::Negate:
      return -left;
    case Operation::Exp:
      return std::exp(left);
    case Operation::Log:
      return std::log(left);
    case Operation::Sqrt:
      return std::sqrt(left);
    case Operation::Abs:
      return std::abs(left);
    case Operation::Max:
      return left > right || std::isnan(left) ? left : right;
    case Operation::Min:
      return left < right || std::isnan(left) ? left : right;
    case Operation::Norm:
      return std::hypot(left, right);
    default:
      return kNotANumber;
  }
}

int Expression::constant(double value, int parameter) {
  nodes_.push_back({.operation = Operation::Constant, .value = value, .parameter = parameter});
  return root();
}

int Expression::variable(int index) {
  nodes_.push_back({.operation = Operation::Variable, .left = index, .degree = 1});
  return root();
}

int Expression::apply(Operation operation, int left, int right) {
  const Node first = nodes_[left];
  const Node second = right < 0 ? Node{} : nodes_[right];
  const int degree = degreeOf(operation, first, second);
  const double value = degree == 0 ? operate(operation, first.value, second.value) : 0;
  nodes_.push_back({operation, left, right, degree, value});
  return root();
}

int Expression::append(const Expression& other, int node,
                       const std::function<std::optional<int>(int node)>& replacement) {
  std::vector<int> copies;
  // A node is met twice: to open its operands, and to join their copies.
  for (std::vector<std::pair<int, bool>> open{{node, false}}; !open.empty();) {
    const auto [index, isJoining] = open.back();
    open.pop_back();
    const Node& source = other.nodes_[index];
    if (isJoining) {
      const int right = source.right < 0 ? -1 : copies.back();
      if (right >= 0) copies.pop_back();
      copies.back() = apply(source.operation, copies.back(), right);
    } else if (const std::optional<int> own = replacement ? replacement(index) : std::nullopt) {
      copies.push_back(*own);
    } else if (source.operation == Operation::Constant || source.operation == Operation::Variable) {
      copies.push_back(source.degree == 0 ? constant(source.value, source.parameter) : variable(source.left));
    } else {
      open.emplace_back(index, true);
      if (source.right >= 0) open.emplace_back(source.right, false);
      open.emplace_back(source.left, false);
    }
  }
  return copies.back();
}

bool Expression::isNonSmooth() const {
  return std::ranges::any_of(nodes_, &Node::isNonSmooth);
}

bool Expression::hasParameter() const {
  return std::ranges::any_of(nodes_, [](const Node& node) { return node.parameter >= 0; });
}

std::vector<int> Expression::argumentsOf(int node) const {
  const Operation operation = nodes_[node].operation;
  std::vector<int> arguments;
  for (; nodes_[node].operation == operation; node = nodes_[node].left) {
    if (nodes_[node].right >= 0) arguments.push_back(nodes_[node].right);
  }
  arguments.push_back(node);
  std::ranges::reverse(arguments);
  return arguments;
}

Expression constantExpression(double value) {
  Expression expression;
  expression.constant(value);
  return expression;
}

Expression parameterExpression(int parameter, double value) {
  Expression expression;
  expression.constant(value, parameter);
  return expression;
}

Expression variableExpression(Index variable) {
  Expression expression;
  expression.variable(static_cast<int>(variable));
  return expression;
}

Expression combined(Operation operation, Expression left, const Expression& right) {
  const int first = left.root();
  left.apply(operation, first, left.append(right));
  return left;
}

void Expression::renumberVariables(const std::vector<int>& newIndex) {
  for (Node& node : nodes_) {
    if (node.operation == Operation::Variable) node.left = newIndex[node.left];
  }
}

bool Expression::mentions(int variable) const {
  return std::ranges::any_of(nodes_, [&](const Node& node) {
    return node.operation == Operation::Variable && node.left == variable;
  });
}

Expression Expression::part(int node) const {
  Expression part;
  part.append(*this, node);
  return part;
}

AffineForm affineForm(const Expression& expression, Index variableCount) {
  // The constant is the last entry. Each node hands its factor in the result down to its operands.
  Vector sum = Vector::Zero(variableCount + 1);
  Vector magnitude = sum;
  const auto addTerm = [&](Index entry, double term) {
    sum[entry] += term;
    magnitude[entry] += std::abs(term);
  };

  const auto& nodes = expression.nodes();
  std::vector<double> factor(nodes.size(), 0);
  if (!factor.empty()) factor.back() = 1;
  for (int i = expression.root(); i >= 0; --i) {
    const Expression::Node& node = nodes[i];
    if (factor[i] == 0) continue;
    if (node.operation == Operation::Add || node.operation == Operation::Subtract) {
      factor[node.left] = factor[i];
      factor[node.right] = node.operation == Operation::Add ? factor[i] : -factor[i];
    } else if (node.degree == 0) {
      addTerm(variableCount, factor[i] * node.value);
    } else if (node.operation == Operation::Variable) {
      addTerm(node.left, factor[i]);
    } else if (node.operation == Operation::Multiply && nodes[node.left].degree == 0) {
      factor[node.right] = factor[i] * nodes[node.left].value;
    } else if (node.operation == Operation::Multiply || node.operation == Operation::Divide) {
      factor[node.left] = operate(node.operation, factor[i], nodes[node.right].value);
    } else {
      factor[node.left] = node.operation == Operation::Negate ? -factor[i] : factor[i];
    }
  }
  constexpr double kCancelledCoefficient = 4 * std::numeric_limits<double>::epsilon();
  sum = (sum.array().abs() < kCancelledCoefficient * magnitude.array()).select(0, sum);
  return {sum.head(variableCount), sum[variableCount]};
}

Expression linearExpression(const AffineForm& form) {
  Expression sum;
  for (int j = 0; j <= form.coefficients.size(); ++j) {
    const bool isConstant = j == form.coefficients.size();
    const double factor = isConstant ? form.constant : form.coefficients[j];
    const int before = sum.root();
    if (factor == 0 && (!isConstant || before >= 0)) continue;
    int term = sum.constant(before < 0 ? factor : std::abs(factor));
    if (!isConstant) term = sum.apply(Operation::Multiply, term, sum.variable(j));
    if (before >= 0) sum.apply(factor > 0 ? Operation::Add : Operation::Subtract, before, term);
  }
  return sum;
}

}  // namespace dikin
