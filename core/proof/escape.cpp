#include "core/proof/escape.h"

#include <algorithm>

#include "core/algebra/symmetric.h"
#include "core/model/curved_shapes.h"
#include "core/model/derivatives.h"

namespace dikin {
namespace {

/// A direction is rounded, and is meant to keep x − 3y constant if it all but does.
double withoutRounding(double rate, double terms) {
  return std::abs(rate) <= kRoundingTolerance * terms ? 0 : rate;
}

/// Of an affine function with this value at the start and these rates along the legs.
GrowthRate growthOfAffine(const Escape& escape, double value, const Vector& rates) {
  for (Index k = 0; k < rates.size(); ++k) {
    const auto [c, p, q] = escape.legs[k].pace;
    if (rates[k] != 0) return GrowthRate({rates[k] * c, p, q});
  }
  return GrowthRate(GrowthRate::Term{value});
}

Vector ratesAlong(const Escape& escape, const Vector& normal) {
  Vector rates(escape.legs.size());
  for (Index k = 0; k < rates.size(); ++k) {
    const Vector& direction = escape.legs[k].direction;
    rates[k] = withoutRounding(normal.dot(direction), normal.cwiseAbs().dot(direction.cwiseAbs()));
  }
  return rates;
}

/// Whether every pivot of the matrix's elimination is positive in the end.
bool staysDefinite(const Escape& escape, const AffineMap& upperTriangle) {
  const Index size = symmetricSize(upperTriangle.constants.size());
  const Vector values = upperTriangle.at(escape.start);
  std::vector<std::vector<GrowthRate>> entries(size, std::vector<GrowthRate>(size));
  for (Index i = 0, next = 0; i < size; ++i) {
    for (Index j = i; j < size; ++j, ++next)
      entries[i][j] = growthOfAffine(escape, values[next], ratesAlong(escape, upperTriangle.rows.row(next)));
  }

  for (Index k = 0; k < size; ++k) {
    if (!entries[k][k].isPositive()) return false;
    for (Index i = k + 1; i < size; ++i) {
      const GrowthRate ratio = GrowthRate::of(Operation::Divide, entries[k][i], entries[k][k]);
      for (Index j = i; j < size; ++j) {
        const GrowthRate loss = GrowthRate::of(Operation::Multiply, ratio, entries[k][j]);
        entries[i][j] = GrowthRate::of(Operation::Subtract, entries[i][j], loss);
      }
    }
  }
  return true;
}

/// The rates of an affine node along the legs, from those of its operands.
Vector ratesOfAffineNode(const Expression::Node& node, const Matrix& rates, const Derivatives& start) {
  Vector left = rates.col(node.left);
  if (node.operation == Operation::Negate) return -left;
  if (node.right < 0 || node.operation == Operation::Power) return left;
  const Vector right = rates.col(node.right);
  if (node.operation == Operation::Divide) return left / start.valueOf(node.right);
  if (node.operation == Operation::Multiply)
    return left * start.valueOf(node.right) + right * start.valueOf(node.left);

  Vector sum = node.operation == Operation::Add ? Vector(left + right) : Vector(left - right);
  for (Index k = 0; k < sum.size(); ++k) sum[k] = withoutRounding(sum[k], std::abs(right[k]));
  return sum;
}

}  // namespace

GrowthRate growthAlong(const Escape& escape, const Expression& expression) {
  const std::vector<Expression::Node>& nodes = expression.nodes();
  const Derivatives start(expression, escape.start);

  // Affine nodes keep all their rates, since their leading terms often cancel.
  Matrix rates = Matrix::Zero(std::ssize(escape.legs), std::ssize(nodes));
  std::vector<GrowthRate> growths(nodes.size());
  for (int i = 0; i < std::ssize(nodes); ++i) {
    const Expression::Node& node = nodes[i];
    if (node.operation == Operation::Variable) {
      for (Index k = 0; k < rates.rows(); ++k) rates(k, i) = escape.legs[k].direction[node.left];
    } else if (node.degree == 1) {
      rates.col(i) = ratesOfAffineNode(node, rates, start);
    }

    if (node.degree <= 1) {
      growths[i] = growthOfAffine(escape, start.valueOf(i), rates.col(i));
    } else if (node.operation == Operation::Power && nodes[node.right].degree == 0) {
      growths[i] = growths[node.left].toThe(nodes[node.right].value);
    } else {
      growths[i] = GrowthRate::of(node.operation, growths[node.left],
                                  node.right < 0 ? GrowthRate(GrowthRate::Term()) : growths[node.right]);
    }
  }
  return growths.empty() ? GrowthRate(GrowthRate::Term()) : growths.back();
}

bool staysInside(const Escape& escape, const Polyhedron& region) {
  for (Index i = 0; i < region.formCount(); ++i) {
    const GrowthRate change = growthOfAffine(escape, 0, ratesAlong(escape, region.normalOf(i)));
    if (!change.isZero() && std::isfinite(region.level({i, change.isPositive()}))) return false;
  }
  return true;
}

bool staysInside(const Escape& escape, const CurvedConstraint& constraint) {
  if (constraint.isMatrix()) return staysDefinite(escape, entriesOf(constraint, escape.start.size()));
  return growthAlong(escape, constraint.excess()).isNegative();
}

}  // namespace dikin
