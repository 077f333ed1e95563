#include "core/model/expansion.h"

#include <cmath>

namespace dikin {

Expansion::Expansion(const Expression& expression) : nodes_(expression.nodes()) {
  for (int i = 0; i <= expression.root(); ++i) {
    const Expression::Node& node = nodes_[i];
    if (node.degree > 0) continue;
    std::optional<Rational> value = folded(node);
    if (!value) {
      TypedNumber typed = std::isfinite(node.value) ? typedNumber(node.value) : TypedNumber{0, false};
      isAsTyped_ = isAsTyped_ && typed.isAsTyped;
      value = std::move(typed.value);
    }
    constants_.emplace_hint(constants_.end(), i, *std::move(value));
  }
}

std::optional<Rational> Expansion::folded(const Expression::Node& node) const {
  constexpr long kLargestOperand = 32;
  constexpr double kLargestExponent = 64;
  if (node.operation == Operation::Constant || nodes_[node.left].degree > 0) return std::nullopt;
  const Rational& left = constantAt(node.left);
  if (node.operation == Operation::Negate) return -left;
  if (node.right < 0 || node.operation > Operation::Power) return std::nullopt;
  const Rational& right = constantAt(node.right);
  if (sizeOf(left) > kLargestOperand || sizeOf(right) > kLargestOperand) return std::nullopt;
  if (node.operation == Operation::Add) return left + right;
  if (node.operation == Operation::Subtract) return left - right;
  if (node.operation == Operation::Multiply) return left * right;
  if (node.operation == Operation::Divide)
    return right == 0 ? std::nullopt : std::optional<Rational>(left / right);
  if (right.get_den() != 1 || abs(right) > kLargestExponent || left == 0) return std::nullopt;
  Rational power = 1;
  for (long k = std::abs(right.get_num().get_si()); k > 0; --k) power *= right < 0 ? 1 / left : left;
  return power;
}

std::vector<Summand> Expansion::summandsOf(const Summand& whole) {
  constexpr long kLargestFactor = 256;
  std::vector<Summand> summands;
  for (std::vector<Summand> open{whole}; !open.empty();) {
    const Summand part = std::move(open.back());
    open.pop_back();
    workLeft_ -= sizeOf(part.factor);
    const Expression::Node& node = nodes_[part.node];
    const auto is = [&](Operation operation) { return node.degree > 0 && node.operation == operation; };
    const bool canScale = sizeOf(part.factor) <= kLargestFactor && node.right >= 0;
    const bool isByConstant = canScale && nodes_[node.right].degree == 0;
    if (is(Operation::Add) || is(Operation::Subtract)) {
      open.push_back({node.left, part.factor});
      open.push_back({node.right, is(Operation::Add) ? part.factor : -part.factor});
    } else if (is(Operation::Negate)) {
      open.push_back({node.left, -part.factor});
    } else if (is(Operation::Multiply) && canScale && nodes_[node.left].degree == 0) {
      open.push_back({node.right, part.factor * constantAt(node.left)});
    } else if (isByConstant &&
               (is(Operation::Multiply) || (is(Operation::Power) && nodes_[node.right].value == 1))) {
      open.push_back({node.left, part.factor * constantAt(node.right)});
    } else if (is(Operation::Divide) && isByConstant && constantAt(node.right) != 0) {
      open.push_back({node.left, part.factor / constantAt(node.right)});
    } else if (part.factor != 0) {
      summands.push_back(part);
    }
  }
  return summands;
}

Expansion::Affine Expansion::affineOf(const Summand& whole) {
  Affine affine;
  for (const auto& [node, factor] : summandsOf(whole)) {
    if (nodes_[node].degree == 0) {
      affine[ExactQuadratic::kOne] += factor * constantAt(node);
    } else if (nodes_[node].operation == Operation::Variable) {
      affine[nodes_[node].left] += factor;
    } else {
      workLeft_ = -1;  // Its factor was too long to hand down.
    }
  }
  return affine;
}

void Expansion::addProduct(const Summand& product, ExactQuadratic& sum) {
  const Expression::Node& node = nodes_[product.node];
  const bool isProduct =
      node.degree == 2 && (node.operation == Operation::Multiply || node.operation == Operation::Power);
  const Affine left = affineOf({isProduct ? node.left : product.node, product.factor});
  const Affine right = isProduct ? affineOf({node.operation == Operation::Power ? node.left : node.right})
                                 : Affine{{ExactQuadratic::kOne, 1}};
  for (auto row = left.begin(); row != left.end() && workLeft_ >= 0; ++row) {
    for (const auto& [j, factor] : right) {
      Rational& entry = sum.coefficients[std::minmax(row->first, j)];
      entry += row->second * factor;
      workLeft_ -= 2 * sizeOf(entry) * sizeOf(entry);
    }
  }
}

std::optional<ExactQuadratic> Expansion::sumOf(const std::vector<Summand>& summands) {
  ExactQuadratic sum{.isAsTyped = isAsTyped_};
  for (const Summand& whole : summands) {
    for (const Summand& part : summandsOf(whole)) addProduct(part, sum);
    if (workLeft_ < 0) return std::nullopt;
  }
  std::erase_if(sum.coefficients, [](const auto& entry) { return entry.second == 0; });
  return sum;
}

}  // namespace dikin
