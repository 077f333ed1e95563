#include "core/proof/composition.h"

#include <algorithm>

#include "core/proof/quadratic_shape.h"

namespace dikin {

CompositionRules::Curvature CompositionRules::Curvature::times(double sign) const {
  return sign < 0 ? Curvature{isConcave, isConvex, isLogConvex, isLogConcave} : *this;
}

CompositionRules::CompositionRules(const Expression& expression, const Ranges& ranges, Expansion& expansion)
    : nodes_(expression.nodes()),
      ranges_(ranges),
      expansion_(expansion),
      origin_(Vector::Zero(std::ssize(ranges.variables))) {
  for (int node = 0; node <= expression.root(); ++node) curvatures_.push_back(ofNode(node));
}

bool CompositionRules::isConvex(const Summand& summand) const {
  return curvatures_[summand.node].times(sgn(summand.factor)).isConvex;
}

bool CompositionRules::isConvexSum(const std::vector<Summand>& summands) {
  std::vector<Summand> quadratic;
  for (const Summand& summand : summands) {
    if (nodes_[summand.node].degree == 2) quadratic.push_back(summand);
    if (nodes_[summand.node].degree > 2 && !isConvex(summand)) return false;
  }
  if (std::ranges::all_of(quadratic, [&](const Summand& summand) { return isConvex(summand); })) return true;
  const std::optional<ExactQuadratic> sum = expansion_.sumOf(quadratic);
  const std::optional<QuadraticShape> shape = sum ? shapeOf(*sum, {}, origin_) : std::nullopt;
  return shape && shape->isConvex();
}

double CompositionRules::signOf(int node) const {
  if (ranges_.nodes[node].lower() >= 0) return 1;
  return ranges_.nodes[node].upper() <= 0 ? -1 : 0;
}

// x² − xy + y² is convex, though its middle term is not.
void CompositionRules::regroup(int node) {
  Curvature& curvature = curvatures_[node];
  if (curvature.isConvex || curvature.isConcave) return;
  curvature.isConvex = isConvexSum(expansion_.summandsOf({node, 1}));
  curvature.isConcave = !curvature.isConvex && isConvexSum(expansion_.summandsOf({node, -1}));
}

CompositionRules::Curvature CompositionRules::ofNode(int index) {
  const Expression::Node& node = nodes_[index];
  if (node.degree <= 1) return {true, true, node.degree == 0, signOf(index) != 0};
  const auto is = [&](Operation operation) { return node.operation == operation; };
  const bool isLeftConstant = nodes_[node.left].degree == 0;
  if (is(Operation::Add) || is(Operation::Subtract)) {
    const double sign = is(Operation::Add) ? 1 : -1;
    const Curvature left = curvatures_[node.left];
    const Curvature right = curvatures_[node.right].times(sign);
    return {left.isConvex && right.isConvex, left.isConcave && right.isConcave,
            left.isLogConvex && right.isLogConvex && signOf(node.left) == sign * signOf(node.right)};
  }
  if (is(Operation::Negate)) return curvatures_[node.left].times(-1);
  if (is(Operation::Multiply) && isLeftConstant)
    return curvatures_[node.right].times(nodes_[node.left].value);
  if ((is(Operation::Multiply) || is(Operation::Divide)) && nodes_[node.right].degree == 0)
    return curvatures_[node.left].times(nodes_[node.right].value);

  regroup(node.left);
  if (node.right >= 0) regroup(node.right);
  if (is(Operation::Log)) {
    const Curvature size = signOf(node.left) > 0 ? ofSize(node.left) : Curvature{};
    return {size.isLogConvex, size.isLogConcave};
  }
  if (is(Operation::Exp) || (is(Operation::Power) && isLeftConstant && nodes_[node.left].value > 0)) {
    const Curvature exponent = is(Operation::Exp)
                                   ? curvatures_[node.left]
                                   : curvatures_[node.right].times(nodes_[node.left].value - 1);
    return {exponent.isConvex, false, exponent.isConvex, exponent.isConcave};
  }
  return is(Operation::Power) && nodes_[node.right].degree > 0 ? Curvature{} : ofProduct(index);
}

/// Of |g|.
CompositionRules::Curvature CompositionRules::ofSize(int node) const {
  if (signOf(node) == 0) return {.isConvex = nodes_[node].degree <= 1};
  Curvature size = curvatures_[node].times(signOf(node));
  size.isLogConcave = size.isLogConcave || size.isConcave;
  size.isConvex = size.isConvex || size.isLogConvex;
  return size;
}

CompositionRules::Product CompositionRules::productAt(int whole) const {
  constexpr int kMostParts = 2000;
  Product product;
  int parts = 0;
  for (std::vector<Factor> open{{whole}}; !open.empty();) {
    const auto [index, power] = open.back();
    open.pop_back();
    if (++parts > kMostParts) return {};
    const Expression::Node& node = nodes_[index];
    const auto is = [&](Operation operation) { return node.degree > 0 && node.operation == operation; };
    if ((is(Operation::Negate) || (node.degree == 0 && node.value < 0)) && std::fmod(power, 2) != 0)
      product.sign *= -1;
    if (is(Operation::Multiply) || is(Operation::Divide)) {
      open.insert(open.end(), {{node.left, power}, {node.right, is(Operation::Divide) ? -power : power}});
    } else if (is(Operation::Negate) || is(Operation::Sqrt)) {
      open.push_back({node.left, is(Operation::Sqrt) ? power / 2 : power});
    } else if (is(Operation::Power) && nodes_[node.right].degree == 0) {
      open.push_back({node.left, power * nodes_[node.right].value});
    } else if (node.degree > 0) {
      product.factors.push_back({index, power});
    }
  }
  return product;
}

CompositionRules::Curvature CompositionRules::ofProduct(int node) {
  const Product product = productAt(node);
  if (product.factors.empty()) return {};
  for (std::size_t k = 0; product.factors.size() == 2 && k < 2; ++k) {
    const Factor weight = product.factors[k];
    const Factor logarithm = product.factors[1 - k];
    const bool isEntropy = weight.power == 1 && logarithm.power == 1 && nodes_[weight.node].degree == 1 &&
                           nodes_[logarithm.node].operation == Operation::Log;
    const bool isPlain = nodes_[node].operation == Operation::Multiply;
    if (isEntropy && isPlain && signOf(weight.node) != 0)
      return ofEntropy(weight.node, nodes_[logarithm.node].left).times(product.sign * signOf(weight.node));
  }
  // A node with a sign is defined throughout, and is that sign times the product of its factors' sizes.
  return signOf(node) == 0 ? Curvature{} : ofPowers(product.factors).times(signOf(node));
}

// Π gᵖ is concave if no power is negative and they sum to 1 at most. It is convex if no power is positive,
// or if one is and they sum to 1 at least.
CompositionRules::Curvature CompositionRules::ofPowers(const std::vector<Factor>& factors) {
  constexpr double kSlack = 4 * std::numeric_limits<double>::epsilon();  // For 0.1 + 0.2 + 0.7.
  Curvature product{true, true, true, true};
  std::vector<Factor> rising;
  double total = 0;
  for (const Factor factor : factors) {
    const Curvature size = ofSize(factor.node);
    const bool isRising = factor.power > 0;
    total += factor.power;
    if (isRising) rising.push_back(factor);
    product.isConvex = product.isConvex && (isRising ? size.isConvex : size.isConcave);
    product.isConcave = product.isConcave && isRising && size.isConcave;
    product.isLogConvex = product.isLogConvex && (isRising ? size.isLogConvex : size.isLogConcave);
    product.isLogConcave = product.isLogConcave && (isRising ? size.isLogConcave : size.isLogConvex);
  }
  const bool isSteep =
      rising.size() == 1 &&
      (total >= 1 - kSlack || (total + rising[0].power >= 1 - kSlack && isSquaredNorm(rising[0].node)));
  product.isConvex = product.isLogConvex || (product.isConvex && (rising.empty() || isSteep));
  product.isConcave = product.isConcave && total <= 1 + kSlack;
  return product;
}

/// Of |weight|·ln(argument). x ln(xᵖ/yᵠ) is convex for p ≥ q, as a sum of x ln(x/y) and x ln x.
CompositionRules::Curvature CompositionRules::ofEntropy(int weight, int argument) {
  const Product product = productAt(argument);
  if (product.factors.empty() || signOf(argument) <= 0) return {};
  Curvature entropy{true, true};
  double total = 0;
  for (const auto [node, power] : product.factors) {
    total += power;
    if (areProportional(weight, node)) continue;
    entropy.isConvex = entropy.isConvex && power < 0 && ofSize(node).isConcave;
    entropy.isConcave = entropy.isConcave && power > 0 && ofSize(node).isConcave;
  }
  return {entropy.isConvex && total >= 0, entropy.isConcave && total <= 0};
}

bool CompositionRules::isSquaredNorm(int node) {
  const auto quadratic = nodes_[node].degree == 2 ? expansion_.sumOf({{node}}) : std::nullopt;
  const auto shape = quadratic ? shapeOf(*quadratic, {}, origin_) : std::nullopt;
  return shape && shape->isConvex() && shape->minimum >= 0;
}

bool CompositionRules::areProportional(int first, int second) {
  if (nodes_[second].degree != 1) return false;
  const std::optional<ExactQuadratic> a = expansion_.sumOf({{first}});
  const std::optional<ExactQuadratic> b = expansion_.sumOf({{second}});
  if (!a || !b || a->coefficients.empty() || b->coefficients.empty()) return false;
  const Rational ratio = a->coefficients.begin()->second / b->coefficients.begin()->second;
  return std::ranges::equal(a->coefficients, b->coefficients, [&](const auto& u, const auto& v) {
    return u.first == v.first && u.second == ratio * v.second;
  });
}

}  // namespace dikin
