#include "core/model/monotony.h"

namespace dikin {
namespace {

int signOfNumber(double value) {
  return value < 0 ? -1 : 1;
}

bool isWholePower(const Expression::Node& exponent, int remainder) {
  return exponent.degree == 0 && std::abs(std::fmod(exponent.value, 2)) == remainder;
}

int signOfNode(const std::vector<Expression::Node>& nodes, const Expression::Node& node, int left,
               int right) {
  switch (node.operation) {
    case Operation::Add:
      return left == right ? left : 0;
    case Operation::Subtract:
      return left == -right ? left : 0;
    case Operation::Multiply:
    case Operation::Divide:
      return left * right;
    case Operation::Negate:
      return -left;
    case Operation::Power:
      return isWholePower(nodes[node.right], 1) ? left : 1;
    case Operation::Max:
      return std::max(left, right);
    case Operation::Min:
      return std::min(left, right);
    default:
      return node.operation == Operation::Log ? 0 : 1;
  }
}

/// The signs of a node's slopes by its two operands.
std::pair<int, int> slopesOfNode(const std::vector<Expression::Node>& nodes, const Expression::Node& node,
                                 int left, int right) {
  switch (node.operation) {
    case Operation::Subtract:
      return {1, -1};
    case Operation::Negate:
      return {-1, 0};
    case Operation::Multiply:
      return {right, left};
    case Operation::Divide:
      return {right, -left * std::abs(right)};
    case Operation::Power: {
      const Expression::Node& exponent = nodes[node.right];
      if (exponent.degree > 0)
        return {0, nodes[node.left].degree == 0 ? signOfNumber(nodes[node.left].value - 1) : 0};
      const int ofBase = isWholePower(exponent, 0) ? left : (exponent.value > 0 ? 1 : std::abs(left));
      return {signOfNumber(exponent.value) * ofBase, 0};
    }
    case Operation::Abs:
    case Operation::Norm:
      return {left, right};
    default:
      return {1, 1};
  }
}

}  // namespace

std::vector<int> evidentSigns(const Expression& expression, const std::vector<Range>& variables) {
  std::vector<int> signs;
  for (const Expression::Node& node : expression.nodes()) {
    if (node.degree == 0) {
      signs.push_back(signOfNumber(node.value));
    } else if (node.operation == Operation::Variable) {
      signs.push_back(variables[node.left].lower >= 0 ? 1
                                                      : -static_cast<int>(variables[node.left].upper <= 0));
    } else {
      signs.push_back(
          signOfNode(expression.nodes(), node, signs[node.left], node.right < 0 ? 0 : signs[node.right]));
    }
  }
  return signs;
}

std::vector<int> evidentTrends(const Expression& expression, const std::vector<int>& signs) {
  std::vector<int> trends(signs.size(), 1);
  for (int index = expression.root(); index >= 0; --index) {
    const Expression::Node& node = expression.nodes()[index];
    if (node.degree == 0 || node.operation == Operation::Variable) continue;
    const auto [left, right] =
        slopesOfNode(expression.nodes(), node, signs[node.left], node.right < 0 ? 0 : signs[node.right]);
    trends[node.left] = trends[index] * left;
    if (node.right >= 0) trends[node.right] = trends[index] * right;
  }
  return trends;
}

}  // namespace dikin
