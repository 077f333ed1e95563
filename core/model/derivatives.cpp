#include "core/model/derivatives.h"

#include <cmath>

#include "core/algebra/wide.h"

namespace dikin {
namespace {

// What does not move contributes nothing, even where its partial derivative is infinite: sqrt at a fixed 0.
template <typename Number>
Number times(Number a, double b) {
  return a == 0 || b == 0 ? Number(0) : a * b;
}

bool isOperation(const Expression::Node& node) {
  return node.degree > 0 && node.operation != Operation::Variable;
}

}  // namespace

Derivatives::Step Derivatives::differentiate(Operation operation, double left, double right) {
  const double value = operate(operation, left, right);
  switch (operation) {
    case Operation::Add:
      return {.value = value, .l = 1, .r = 1};
    case Operation::Subtract:
      return {.value = value, .l = 1, .r = -1};
    case Operation::Multiply:
      return {.value = value, .l = right, .r = left, .lr = 1};
    case Operation::Divide:
      return {value, 1 / right, -value / right, 0, -1 / (right * right), 2 * value / (right * right)};
    case Operation::Power: {
      const double logarithm = left > 0 ? std::log(left) : 0;
      const double lowered = std::pow(left, right - 1);
      return {value,
              times(right, lowered),
              value * logarithm,
              times(right * (right - 1), std::pow(left, right - 2)),
              lowered * (1 + right * logarithm),
              value * logarithm * logarithm};
    }
    case Operation::Negate:
      return {.value = value, .l = -1};
    case Operation::Exp:
      return {.value = value, .l = value, .ll = value};
    case Operation::Log:
      return {.value = value, .l = 1 / left, .ll = -1 / (left * left)};
    // Kinks are only drawn, never solved with, so one slope of each will do.
    case Operation::Abs:
    case Operation::Norm:
      return value > 0 ? Step{value, left / value, right / value} : Step{value};
    case Operation::Max:
    case Operation::Min:
      return value == left ? Step{value, 1, 0} : Step{value, 0, 1};
    default:
      return {.value = value, .l = 0.5 / value, .ll = -0.25 / (value * left)};
  }
}

Derivatives::Step Derivatives::stepAt(const Expression::Node& node) const {
  const double left = steps_[node.left].value;
  const double right = node.right < 0 ? 0 : steps_[node.right].value;

  // A square is by far the commonest power, and needs no logarithm.
  const bool isSquare =
      node.operation == Operation::Power && right == 2 && (left <= 0 || nodes_[node.right].degree == 0);
  return isSquare ? Step{.value = left * left, .l = 2 * left, .ll = 2}
                  : differentiate(node.operation, left, right);
}

Derivatives::Derivatives(const Expression& expression, const Vector& x)
    : nodes_(expression.nodes()), variableCount_(x.size()), steps_(nodes_.size()) {
  constexpr double kExtremeExponent = 100;  // Well before a Hessian's squares overflow.
  bool isExtreme = false;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Expression::Node& node = nodes_[i];
    if (!isOperation(node)) {
      steps_[i].value = node.degree == 0 ? node.value : x[node.left];
      continue;
    }
    steps_[i] = stepAt(node);
    if (node.operation == Operation::Exp && std::abs(steps_[node.left].value) > kExtremeExponent)
      isExtreme = true;
  }
  if (isExtreme) rescaleUnderLogarithms(expression);
}

std::vector<bool> nodesUnderLogarithms(const Expression& expression) {
  const std::vector<Expression::Node>& nodes = expression.nodes();
  std::vector<bool> isUnder(nodes.size());
  for (std::size_t i = nodes.size(); i-- > 0;) {
    const Expression::Node& node = nodes[i];
    const bool passesScale = node.operation == Operation::Add || node.operation == Operation::Subtract ||
                             node.operation == Operation::Multiply || node.operation == Operation::Divide;
    if (!isOperation(node) || !(node.operation == Operation::Log || (isUnder[i] && passesScale))) continue;
    isUnder[node.left] = true;
    if (node.right >= 0) isUnder[node.right] = true;
  }
  return isUnder;
}

// ln(eᵃ + eᵇ) = m + ln(eᵃ⁻ᵐ + eᵇ⁻ᵐ) for any constant m, and so the derivatives agree too. Each node under a
// logarithm holds its value divided by eᵐ, with an m of its own that keeps the quotient near 1.
void Derivatives::rescaleUnderLogarithms(const Expression& expression) {
  const std::vector<bool> isUnder = nodesUnderLogarithms(expression);
  std::vector<double> scales(nodes_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Expression::Node& node = nodes_[i];
    if (!isOperation(node)) continue;
    Step& step = steps_[i] = stepAt(node);
    const double left = scales[node.left];
    const double right = node.right < 0 ? 0 : scales[node.right];
    if (node.operation == Operation::Log) step.value += left;
    if (!isUnder[i]) continue;

    if (node.operation == Operation::Exp) {
      scales[i] = steps_[node.left].value;
      step = {.value = 1, .l = 1, .ll = 1};
    } else if (node.operation == Operation::Add || node.operation == Operation::Subtract) {
      scales[i] = std::max(left, right);
      step.l *= std::exp(left - scales[i]);
      step.r *= std::exp(right - scales[i]);
      step.value = step.l * steps_[node.left].value + step.r * steps_[node.right].value;
    } else if (node.operation == Operation::Multiply || node.operation == Operation::Divide) {
      scales[i] = node.operation == Operation::Multiply ? left + right : left - right;
    }
  }
}

bool Derivatives::isDefined() const {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Expression::Node& node = nodes_[i];
    if (!isOperation(node)) continue;
    const double left = steps_[node.left].value;
    const double right = node.right < 0 ? 0 : steps_[node.right].value;
    const bool fromUnderflow = left == 0 && nodes_[node.left].degree == Expression::kBeyondQuadratic;
    if (!std::isfinite(left) || !std::isfinite(right) || fromUnderflow) continue;
    if (std::isnan(steps_[i].value)) return false;
    if (node.operation == Operation::Log && left == 0) return false;
    if (node.operation == Operation::Power && left == 0 && right < 0) return false;
    if (node.operation == Operation::Power && left < 0 && nodes_[node.right].degree > 0) return false;
    const bool byPolynomial = node.right >= 0 && nodes_[node.right].degree < Expression::kBeyondQuadratic;
    if (node.operation == Operation::Divide && right == 0 && byPolynomial) return false;
  }
  return true;
}

template <typename Number>
std::vector<Number> Derivatives::adjoints() const {
  std::vector<Number> adjoint(nodes_.size(), 0);
  if (!adjoint.empty()) adjoint.back() = 1;
  for (std::size_t i = nodes_.size(); i-- > 0;) {
    const Expression::Node& node = nodes_[i];
    if (!isOperation(node)) continue;
    adjoint[node.left] += times(adjoint[i], steps_[i].l);
    if (node.right >= 0) adjoint[node.right] += times(adjoint[i], steps_[i].r);
  }
  return adjoint;
}

template <typename Number>
Vector Derivatives::gradientIn() const {
  const std::vector<Number> adjoint = adjoints<Number>();
  std::vector<Number> sums(variableCount_);
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].operation == Operation::Variable) sums[nodes_[i].left] += adjoint[i];
  }
  return Vector::NullaryExpr(variableCount_, [&](Index j) { return static_cast<double>(sums[j]); });
}

double Derivatives::rounding() const {
  const std::vector<double> adjoint = adjoints<double>();
  double terms = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) terms += std::abs(times(adjoint[i], steps_[i].value));
  return std::numeric_limits<double>::epsilon() * terms;
}

Vector Derivatives::gradient() const {
  return gradientIn<double>();
}

Vector Derivatives::wideGradient() const {
  return gradientIn<Wide>();
}

template <typename Filter>
std::vector<Jet> Derivatives::sweep(const Vector& direction, Filter filter) const {
  std::vector<Jet> jets(nodes_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Expression::Node& node = nodes_[i];
    const Step& step = steps_[i];
    jets[i].value = step.value;
    if (node.operation == Operation::Variable) jets[i].slope = filter(direction[node.left]);
    if (!isOperation(node)) continue;
    const Jet a = jets[node.left];
    const Jet b = node.right < 0 ? Jet{} : jets[node.right];
    jets[i].slope = times(filter(step.l), a.slope) + times(filter(step.r), b.slope);
    jets[i].curvature = times(filter(step.l), a.curvature) + times(filter(step.r), b.curvature) +
                        times(filter(step.ll), a.slope * a.slope) +
                        times(filter(step.rr), b.slope * b.slope) +
                        2 * times(filter(step.lr), a.slope * b.slope);
  }
  return jets;
}

Jet Derivatives::along(const Vector& direction) const {
  return nodes_.empty() ? Jet{} : sweep(direction, [](double value) { return value; }).back();
}

Jet Derivatives::magnitudeAlong(const Vector& direction) const {
  return nodes_.empty() ? Jet{} : sweep(direction, [](double value) { return std::abs(value); }).back();
}

// Column j is the derivative of the reverse sweep along the j-th variable.
Matrix Derivatives::hessian() const {
  const std::vector<double> adjoint = adjoints<double>();
  Matrix hessian = Matrix::Zero(variableCount_, variableCount_);
  std::vector<double> change;
  for (Index j = 0; j < variableCount_; ++j) {
    const std::vector<Jet> jets = sweep(Vector::Unit(variableCount_, j), [](double value) { return value; });
    change.assign(nodes_.size(), 0);
    for (std::size_t i = nodes_.size(); i-- > 0;) {
      const Expression::Node& node = nodes_[i];
      if (node.operation == Operation::Variable) hessian(node.left, j) += change[i];
      if (!isOperation(node)) continue;
      const Step& step = steps_[i];
      const double a = jets[node.left].slope;
      const double b = node.right < 0 ? 0 : jets[node.right].slope;
      change[node.left] +=
          times(change[i], step.l) + times(adjoint[i], times(step.ll, a) + times(step.lr, b));
      if (node.right < 0) continue;
      change[node.right] +=
          times(change[i], step.r) + times(adjoint[i], times(step.lr, a) + times(step.rr, b));
    }
  }
  return (hessian + hessian.transpose()) / 2;
}

}  // namespace dikin
