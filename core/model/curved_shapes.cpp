#include "core/model/curved_shapes.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/algebra/symmetric.h"
#include "core/model/derivatives.h"

namespace dikin {
namespace {

AffineMap mapOf(const std::vector<AffineForm>& forms) {
  AffineMap map{Matrix(forms.size(), forms[0].coefficients.size()), Vector(forms.size())};
  for (Index k = 0; k < std::ssize(forms); ++k) {
    map.rows.row(k) = forms[k].coefficients;
    map.constants[k] = forms[k].constant;
  }
  return map;
}

/// What is left of a node when sums and constant factors are taken apart, each with its factor.
std::vector<std::pair<int, double>> weightedTermsOf(const Expression& expression, int whole) {
  const auto& nodes = expression.nodes();
  std::vector<std::pair<int, double>> terms;
  for (std::vector<std::pair<int, double>> open{{whole, 1}}; !open.empty();) {
    const auto [index, factor] = open.back();
    open.pop_back();
    const Expression::Node& node = nodes[index];
    const auto is = [&](Operation operation) { return node.degree > 0 && node.operation == operation; };
    if (is(Operation::Add) || is(Operation::Subtract)) {
      open.insert(open.end(), {{node.right, is(Operation::Add) ? factor : -factor}, {node.left, factor}});
    } else if (is(Operation::Negate)) {
      open.emplace_back(node.left, -factor);
    } else if (is(Operation::Multiply) && nodes[node.left].degree == 0) {
      open.emplace_back(node.right, factor * nodes[node.left].value);
    } else if ((is(Operation::Multiply) || is(Operation::Divide)) && nodes[node.right].degree == 0) {
      open.emplace_back(node.left, operate(node.operation, factor, nodes[node.right].value));
    } else {
      terms.emplace_back(index, factor);
    }
  }
  return terms;
}

std::optional<std::vector<AffineForm>> writtenSquaresOf(const Expression& expression, int whole,
                                                        Index count) {
  std::vector<AffineForm> squares;
  double constant = 0;
  for (const auto& [index, factor] : weightedTermsOf(expression, whole)) {
    const Expression::Node& node = expression.nodes()[index];
    if (node.degree == 0) {
      constant += factor * node.value;
      continue;
    }
    if (node.operation != Operation::Power || expression.nodes()[node.right].value != 2 || factor < 0)
      return std::nullopt;
    const AffineForm base = affineForm(expression.part(node.left), count);
    squares.push_back({std::sqrt(factor) * base.coefficients, std::sqrt(factor) * base.constant});
  }
  if (constant < 0) return std::nullopt;
  if (constant > 0) squares.push_back({Vector::Zero(count), std::sqrt(constant)});
  return squares;
}

/// Completes the squares of a quadratic that is multiplied out, the largest first.
std::optional<std::vector<AffineForm>> completedSquaresOf(const Expression& quadratic, Index count) {
  const Derivatives origin(quadratic, Vector::Zero(count));
  const Vector half = origin.gradient() / 2;
  Matrix form(count + 1, count + 1);
  form << origin.hessian() / 2, half, half.transpose(), origin.value();
  const Vector sizes = form.diagonal().cwiseAbs().cwiseSqrt();
  const Matrix rounding = kRoundingTolerance * sizes * sizes.transpose();
  std::vector<AffineForm> squares;
  for (Index pivot = 0; (form.diagonal() - rounding.diagonal()).maxCoeff(&pivot) > 0;) {
    const Vector square = form.col(pivot) / std::sqrt(form(pivot, pivot));
    squares.push_back({square.head(count), square[count]});
    form -= square * square.transpose();
  }
  if (squares.empty() || !(form.array().abs() <= rounding.array()).all()) return std::nullopt;
  return squares;
}

}  // namespace

double AffineMap::roundingAt(const Vector& x) const {
  return std::numeric_limits<double>::epsilon() *
         (rows.cwiseAbs() * x.cwiseAbs() + constants.cwiseAbs()).maxCoeff();
}

AffineMap entriesOf(const CurvedConstraint& matrix, Index variableCount) {
  std::vector<AffineForm> forms;
  forms.reserve(matrix.entries.size());
  for (const Expression& entry : matrix.entries) forms.push_back(affineForm(entry, variableCount));
  const AffineMap map = mapOf(forms);
  return matrix.isGreater ? map : AffineMap{-map.rows, -map.constants};
}

std::optional<LoneNonSmoothTerm> loneNonSmoothTermOf(const Expression& expression) {
  if (!expression.isNonSmooth()) return std::nullopt;
  for (const auto& [node, factor] : weightedTermsOf(expression, expression.root())) {
    if (!expression.nodes()[node].isNonSmooth()) continue;
    LoneNonSmoothTerm lone{node, factor};
    lone.rest.append(expression, expression.root(), [&](int index) {
      return index == lone.node ? std::optional(lone.rest.constant(0)) : std::nullopt;
    });
    if (lone.rest.isNonSmooth()) break;
    return lone;
  }
  return std::nullopt;
}

std::optional<AffineMap> coneOf(const CurvedConstraint& constraint, Index variableCount) {
  if (!constraint.left.isNonSmooth() && !constraint.right.isNonSmooth()) return std::nullopt;
  const Expression excess = constraint.excess();
  const std::optional<LoneNonSmoothTerm> lone = loneNonSmoothTermOf(excess);
  if (!lone || excess.nodes()[lone->node].operation != Operation::Norm || !(lone->factor > 0) ||
      lone->rest.degree() > 1)
    return std::nullopt;
  const AffineForm rest = affineForm(lone->rest, variableCount);
  std::vector<AffineForm> forms{{-rest.coefficients, -rest.constant}};
  for (const int argument : excess.argumentsOf(lone->node)) {
    if (excess.nodes()[argument].degree > 1) return std::nullopt;
    const AffineForm entry = affineForm(excess.part(argument), variableCount);
    forms.push_back({lone->factor * entry.coefficients, lone->factor * entry.constant});
  }
  return mapOf(forms);
}

std::optional<std::vector<AffineForm>> squaresOf(const Expression& expression, int node,
                                                 Index variableCount) {
  if (expression.nodes()[node].degree != 2) return std::nullopt;
  const auto written = writtenSquaresOf(expression, node, variableCount);
  return written ? written : completedSquaresOf(expression.part(node), variableCount);
}

Excess::Excess(const CurvedConstraint& constraint, Index variableCount) {
  if (constraint.isMatrix()) {
    entries_ = entriesOf(constraint, variableCount);
  } else {
    expression_ = constraint.excess();
  }
}

Excess::Reading Excess::at(const Vector& x) const {
  if (entries_.constants.size() == 0) {
    const Derivatives here(expression_, x);
    return {here.isDefined() ? here.value() : kNotANumber, here.gradient(), here.rounding()};
  }
  const auto [values, vectors] = eigensystemOf(symmetricOf(entries_.at(x)));
  return {-values[0],
          -entries_.rows.transpose() * coefficientsOf(vectors.col(0) * vectors.col(0).transpose()),
          static_cast<double>(values.size()) * entries_.roundingAt(x)};
}

bool isInsideCurved(const Problem& problem, const Vector& x) {
  return std::ranges::all_of(problem.curved, [&](const CurvedConstraint& constraint) {
    const Excess::Reading reading = Excess(constraint, x.size()).at(x);
    return reading.value < -reading.rounding;
  });
}

}  // namespace dikin
