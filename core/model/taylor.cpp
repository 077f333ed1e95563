#include "core/model/taylor.h"

#include <cmath>

namespace dikin {
namespace {

/// f(u(t)), from the derivatives of f at u, by the chain rule.
Taylor chained(const Taylor& f, const Taylor& u) {
  return {f[0], f[1] * u[1], f[2] * u[1] * u[1] + f[1] * u[2],
          f[3] * u[1] * u[1] * u[1] + 3 * f[2] * u[1] * u[2] + f[1] * u[3]};
}

/// Leibniz's rule.
Taylor productOf(const Taylor& u, const Taylor& v) {
  return {u[0] * v[0], u[1] * v[0] + u[0] * v[1], u[2] * v[0] + 2 * u[1] * v[1] + u[0] * v[2],
          u[3] * v[0] + 3 * u[2] * v[1] + 3 * u[1] * v[2] + u[0] * v[3]};
}

Taylor combinationOf(const Taylor& u, double factor, const Taylor& v) {
  return {u[0] + factor * v[0], u[1] + factor * v[1], u[2] + factor * v[2], u[3] + factor * v[3]};
}

Taylor powerOf(const Taylor& u, double exponent) {
  Taylor f{};
  double factor = 1;
  for (std::size_t order = 0; order < f.size() && factor != 0; ++order) {
    f[order] = factor * std::pow(u[0], exponent - static_cast<double>(order));
    factor *= exponent - static_cast<double>(order);
  }
  return chained(f, u);
}

Taylor logarithmOf(const Taylor& u) {
  const double inverse = 1 / u[0];
  return chained({std::log(u[0]), inverse, -inverse * inverse, 2 * inverse * inverse * inverse}, u);
}

Taylor exponentialOf(const Taylor& u) {
  const double value = std::exp(u[0]);
  return chained({value, value, value, value}, u);
}

Taylor applied(Operation operation, const Taylor& u, const Taylor& v, bool isRightConstant) {
  switch (operation) {
    case Operation::Add:
      return combinationOf(u, 1, v);
    case Operation::Subtract:
      return combinationOf(u, -1, v);
    case Operation::Negate:
      return combinationOf({}, -1, u);
    case Operation::Multiply:
      return productOf(u, v);
    case Operation::Divide:
      return productOf(u, powerOf(v, -1));
    case Operation::Power:
      return isRightConstant ? powerOf(u, v[0]) : exponentialOf(productOf(v, logarithmOf(u)));
    case Operation::Exp:
      return exponentialOf(u);
    case Operation::Log:
      return logarithmOf(u);
    case Operation::Sqrt:
      return powerOf(u, 0.5);
    default:
      return {kNotANumber, kNotANumber, kNotANumber, kNotANumber};
  }
}

}  // namespace

UnivariateFunction::UnivariateFunction(Expression formula) : formula_(std::move(formula)) {
  const std::vector<Taylor> atZero = nodesAt(0, std::nullopt);
  const std::vector<Taylor> atOne = nodesAt(1, std::nullopt);
  for (std::size_t k = 0; k < atZero.size(); ++k)
    bernstein_.push_back({atZero[k][0], atZero[k][0] + atZero[k][1] / 2, atOne[k][0]});
}

std::vector<Taylor> UnivariateFunction::nodesAt(double t, std::optional<double> rest) const {
  const std::vector<Expression::Node>& nodes = formula_.nodes();
  std::vector<Taylor> values(nodes.size());
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const Expression::Node& node = nodes[k];
    if (node.degree == 0) {
      values[k] = {node.value, 0, 0, 0};
    } else if (node.operation == Operation::Variable) {
      values[k] = {t, 1, 0, 0};
    } else {
      const bool isUnary = node.right < 0;
      values[k] = applied(node.operation, values[node.left], isUnary ? Taylor() : values[node.right],
                          isUnary || nodes[node.right].degree == 0);
    }

    if (rest && node.degree > 0 && node.degree <= 2) {
      const auto& [low, middle, high] = bernstein_[k];
      values[k][0] = low * *rest * *rest + 2 * middle * t * *rest + high * t * t;
    }
  }
  return values;
}

}  // namespace dikin
