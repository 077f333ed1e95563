#include "core/prepare/linear_rays.h"

#include <cmath>
#include <numbers>

#include "core/linear/linear_oracle.h"
#include "core/model/limits.h"

namespace dikin {
namespace {

/// The gradients of the linear arguments of all curved terms; nothing if they are too many.
std::optional<std::vector<Vector>> curvedArguments(const Expression& expression, Index variables) {
  const auto& nodes = expression.nodes();
  std::vector<bool> isInSum(nodes.size());
  isInSum.back() = true;
  std::vector<Vector> arguments;
  for (int i = expression.root(); i >= 0; --i) {
    const Expression::Node& node = nodes[i];
    if (node.degree <= 1) continue;
    const bool isSum = node.operation == Operation::Add || node.operation == Operation::Subtract;
    for (const int operand : {node.left, node.right}) {
      if (operand < 0) continue;
      const bool isScaled =
          node.operation == Operation::Negate ||
          (node.operation == Operation::Multiply && nodes[node.left + node.right - operand].degree == 0);
      isInSum[operand] = isInSum[i] && (isSum || isScaled);
      if (nodes[operand].degree != 1 || isInSum[operand]) continue;
      if (arguments.size() == limits::kRows) return std::nullopt;
      arguments.push_back(affineForm(expression.part(operand), variables).coefficients);
    }
  }
  return arguments;
}

struct LinearRays {
  Polyhedron cone;  ///< Cut off at the box's widths.
  Vector slope;
};

std::optional<LinearRays> linearRaysOf(const Setup& setup, const ObjectiveFacts& facts,
                                       const Polyhedron& region) {
  const Objective& objective = *setup.objective;
  if (facts.spread.size() > 0) return std::nullopt;
  const auto ties =
      facts.shape ? facts.shape->ties : curvedArguments(objective.expression(), region.variableCount());
  LinearRays rays{recessionCone(region, setup.form->boxUpper - setup.form->boxLower), objective.cost()};
  if (!objective.isLinear())
    rays.slope = facts.shape ? facts.shape->slope : objective.at(setup.centre->position().x).wideGradient();
  if (!ties || !rays.slope.allFinite()) return std::nullopt;
  for (const Vector& tie : *ties) rays.cone.addRow(tie, 0, 0);
  return rays;
}

}  // namespace

std::optional<Vector> fallingLinearRay(const Setup& setup, const ObjectiveFacts& facts,
                                       const Polyhedron& region, const Monitor& monitor) {
  const std::optional<LinearRays> rays = linearRaysOf(setup, facts, region);
  if (!rays || rays->slope.isZero(0)) return std::nullopt;
  const Vector ray = LinearOracle(rays->cone, monitor).minimize(rays->slope).x;
  const bool falls = rays->slope.dot(ray) < -kRoundingTolerance * rays->slope.cwiseAbs().dot(ray.cwiseAbs());
  return falls ? std::optional(ray) : std::nullopt;
}

bool hasLevelRay(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                 const Monitor& monitor) {
  std::optional<LinearRays> rays = linearRaysOf(setup, facts, region);
  if (!rays) return false;
  rays->cone.addRow(rays->slope, -kInfinity, 0);
  // No ray is normal to a cost in irrational proportions, so that cost or its opposite finds one.
  const Vector widths = (setup.form->boxUpper - setup.form->boxLower).unaryExpr([](double width) {
    return width > 0 ? width : 1;
  });
  const Vector cost = Vector::NullaryExpr(widths.size(), [&](Index j) {
    return std::sqrt(std::numbers::pi + static_cast<double>(j)) / widths[j];
  });
  LinearOracle oracle(std::move(rays->cone), monitor);
  const auto reachesOut = [&](double sign) {
    return oracle.minimize(sign * cost).x.cwiseQuotient(widths).cwiseAbs().maxCoeff() > 0.5;
  };
  return reachesOut(1) || reachesOut(-1);
}

}  // namespace dikin
