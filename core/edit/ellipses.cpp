#include "core/edit/ellipses.h"

#include <Eigen/LU>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/algebra/symmetric.h"
#include "core/model/curved_shapes.h"
#include "core/model/derivatives.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

constexpr int kSureDigits = 12;

double withDigits(double value, int digits) {
  return parseNumber(roundedText(value, digits)).value_or(0) + 0.0;
}

/// A sum without the rounding errors of its terms.
double tidySum(double sum, double terms) {
  constexpr double kNothingLeft = 1e-11;
  return std::abs(sum) <= kNothingLeft * terms ? 0 : withDigits(sum, kSureDigits);
}

Expression offsetFrom(const Vector& centre, const Vector& direction) {
  return linearExpression(
      {direction, tidySum(-direction.dot(centre), direction.cwiseAbs().dot(centre.cwiseAbs()))});
}

Expression squared(const Expression& base) {
  return combined(Operation::Power, base, constantExpression(2));
}

/// The expression with x − shift in the place of x.
Expression shifted(const Expression& expression, const Vector& shift) {
  Expression result;
  result.append(expression, expression.root(), [&](int node) -> std::optional<int> {
    if (expression.nodes()[node].degree != 1) return std::nullopt;
    AffineForm form = affineForm(expression.part(node), shift.size());
    form.constant = tidySum(form.constant - form.coefficients.dot(shift),
                            std::abs(form.constant) + shift.norm() * form.coefficients.norm());
    return result.append(linearExpression(form));
  });
  return result;
}

void writeEllipse(CurvedConstraint& constraint, const WrittenEllipsoid& ellipse) {
  constexpr int kDigitsOfTurn = 6;
  const Index count = ellipse.centre.size();
  const bool isCircle = ellipse.isRound();
  const bool isNorm = isCircle && (constraint.left.isNonSmooth() || constraint.right.isNonSmooth());
  std::vector<Expression> terms;
  for (Index axis = 0; axis < count; ++axis) {
    const Vector direction = isCircle ? Vector::Unit(count, axis)
                                      : Vector(ellipse.directions.col(axis).unaryExpr(
                                            [](double entry) { return withDigits(entry, kDigitsOfTurn); }));
    const Expression offset = offsetFrom(ellipse.centre, direction);
    terms.push_back(isNorm ? offset
                           : squared(isCircle || ellipse.lengths[axis] == 1
                                         ? offset
                                         : combined(Operation::Divide, offset,
                                                    constantExpression(ellipse.lengths[axis]))));
  }
  const double radius = isCircle ? ellipse.lengths[0] : 1;
  constraint.left = terms[0];
  for (Index axis = 1; axis < count; ++axis)
    constraint.left = combined(isNorm ? Operation::Norm : Operation::Add, constraint.left, terms[axis]);
  constraint.right = constantExpression(withDigits(isNorm ? radius : radius * radius, kSureDigits));
  constraint.isGreater = false;
}

}  // namespace

std::optional<WrittenEllipsoid> ellipseOf(const Problem& problem, std::size_t curved) {
  constexpr double kLeastCurvatureRatio =
      1e-12;  // Of the larger curvature: less may be a parabola's rounding.
  const CurvedConstraint& constraint = problem.curved[curved];
  const Index count = problem.variableCount();
  if (count < 2 || count > 3 || constraint.isMatrix()) return std::nullopt;
  // A handle writes the constraint anew from its numbers, which would lose a parameter.
  if (constraint.left.hasParameter() || constraint.right.hasParameter()) return std::nullopt;
  // The set is xᵀQx + 2bᵀx + c ≤ 0.
  Matrix quadraticForm;
  Vector slope;
  double constant = 0;
  if (const std::optional<AffineMap> cone = coneOf(constraint, count)) {
    if (!cone->rows.row(0).isZero(0) || cone->constants[0] <= 0) return std::nullopt;
    quadraticForm = sumOverRows(cone->rows, Vector::Ones(cone->rows.rows()));
    slope = cone->rows.transpose() * cone->constants;
    constant = cone->constants.squaredNorm() - 2 * cone->constants[0] * cone->constants[0];
  } else {
    const Expression excess = constraint.excess();
    if (excess.degree() != 2) return std::nullopt;
    const Derivatives origin(excess, Vector::Zero(count));
    quadraticForm = origin.hessian() / 2;
    slope = origin.gradient() / 2;
    constant = origin.value();
  }
  auto [values, directions] = eigensystemOf(quadraticForm);
  if (!(values[0] > kLeastCurvatureRatio * values[count - 1])) return std::nullopt;
  const Vector centre = -directions * (directions.transpose() * slope).cwiseQuotient(values);
  const double depth = -constant - slope.dot(centre);
  if (!(depth > 0)) return std::nullopt;
  for (Index j = 0; j < count; ++j) {
    Index nearest = 0;
    directions.row(j).tail(count - j).cwiseAbs().maxCoeff(&nearest);
    directions.col(j).swap(directions.col(j + nearest));
    std::swap(values[j], values[j + nearest]);
    if (directions(j, j) < 0) directions.col(j) *= -1;
  }
  const Vector lengths = (depth / values.array()).sqrt();
  return WrittenEllipsoid{
      centre.unaryExpr([&](double value) { return tidySum(value, lengths.norm()); }), directions,
      lengths.unaryExpr([](double length) { return withDigits(length, kSureDigits - 2); })};
}

void moveEllipse(Problem& problem, std::size_t curved, const Vector& centre) {
  const std::optional<WrittenEllipsoid> ellipse = ellipseOf(problem, curved);
  if (!ellipse || centre == ellipse->centre) return;
  CurvedConstraint& constraint = problem.curved[curved];
  constraint.left = shifted(constraint.left, centre - ellipse->centre);
  constraint.right = shifted(constraint.right, centre - ellipse->centre);
}

void resizeEllipse(Problem& problem, std::size_t curved, const Vector& lengths) {
  constexpr int kDigitsOfLength = 6;
  const std::optional<WrittenEllipsoid> ellipse = ellipseOf(problem, curved);
  if (!ellipse || !(lengths.array() > 0).all() || lengths == ellipse->lengths) return;
  writeEllipse(problem.curved[curved],
               {ellipse->centre, ellipse->directions,
                lengths.unaryExpr([](double length) { return withDigits(length, kDigitsOfLength); })});
}

void addEllipse(Problem& problem, const Vector& centre, const Vector& lengths) {
  if (!(lengths.array() > 0).all()) return;
  const bool hadDefaultBarrier = problem.options.barrier == defaultOptions(problem).barrier;
  writeEllipse(problem.curved.emplace_back(), {centre, Matrix::Identity(2, 2), lengths});
  if (hadDefaultBarrier) problem.options.barrier = defaultOptions(problem).barrier;
}

}  // namespace dikin
