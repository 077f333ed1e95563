#include "core/prepare/moderate_point.h"

#include "core/linear/linear_oracle.h"
#include "core/model/derivatives.h"
#include "core/prepare/interior.h"

namespace dikin {
namespace {

double largestAt(const std::vector<Expression>& exponents, const Vector& x) {
  double largest = -kInfinity;
  for (const Expression& exponent : exponents) largest = std::fmax(largest, Derivatives(exponent, x).value());
  return largest;
}

/// Adds the rows a(x) + ∇a(x)ᵀ(x′ − x) ≤ t for each exponent a, where t is the last variable.
void addTangentsAt(Polyhedron& lifted, const std::vector<Expression>& exponents, const Vector& x) {
  for (const Expression& exponent : exponents) {
    const Derivatives here(exponent, x);
    const Vector slope = here.gradient();
    if (!slope.allFinite() || !std::isfinite(here.value())) continue;
    Vector row(x.size() + 1);
    row << slope, -1;
    lifted.addRow(row, -kInfinity, slope.dot(x) - here.value());
  }
}

}  // namespace

std::vector<Expression> exponentsIn(const std::vector<Expression>& functions) {
  std::vector<Expression> exponents;
  for (const Expression& function : functions) {
    if (function.degree() <= 2) continue;
    const std::vector<Expression::Node>& nodes = function.nodes();
    const std::vector<bool> isHarmless = nodesUnderLogarithms(function);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const Expression::Node& node = nodes[i];
      if (node.degree == 0 || isHarmless[i]) continue;
      if (node.operation == Operation::Exp) exponents.push_back(function.part(node.left));
      if (node.operation == Operation::Power && nodes[node.left].degree == 0 && nodes[node.left].value > 0) {
        exponents.push_back(combined(Operation::Multiply,
                                     constantExpression(std::log(nodes[node.left].value)),
                                     function.part(node.right)));
      }
    }
  }
  return exponents;
}

// Kelley's cutting planes on: minimise t, with every exponent below t and t ≥ 0. Affine exponents take one
// round.
std::optional<Vector> moderatePoint(const std::vector<Expression>& functions, const Polyhedron& region,
                                    const Vector& x, const Monitor& monitor) {
  constexpr double kAstronomical = 40;  // e⁴⁰ swamps every other term in double precision.
  constexpr double kLeeway = 2;
  constexpr int kMostRounds = 30;
  const std::vector<Expression> exponents = exponentsIn(functions);
  const double first = largestAt(exponents, x);
  if (first <= kAstronomical) return std::nullopt;

  const Index t = x.size();
  Polyhedron lifted = region.withLastVariable(0);
  Vector point = x;
  for (int round = 0; round < kMostRounds; ++round) {
    addTangentsAt(lifted, exponents, point);
    const double least = LinearOracle(lifted, monitor).minimize(Vector::Unit(t + 1, t)).x[t];
    if (least > first - kAstronomical / 2) return std::nullopt;

    Polyhedron low = lifted;
    low.upper[t] = least + kLeeway;
    point = findInterior(std::move(low), monitor).x.head(t);
    if (largestAt(exponents, point) <= least + 2 * kLeeway) return point;
  }
  return std::nullopt;
}

}  // namespace dikin
