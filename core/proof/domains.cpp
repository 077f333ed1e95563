#include "core/proof/domains.h"

#include <algorithm>

#include "core/proof/composition.h"

namespace dikin {
namespace {

bool needsPositive(const std::vector<Expression::Node>& nodes, const Expression::Node& node) {
  if (node.degree == 0 || node.operation == Operation::Variable || nodes[node.left].degree == 0) return false;
  if (node.operation != Operation::Power)
    return node.operation == Operation::Log || node.operation == Operation::Sqrt;
  return nodes[node.right].degree > 0 || nodes[node.right].value != std::floor(nodes[node.right].value);
}

bool isConvexByRules(const Expression& function, const Ranges& ranges, const Summand& part) {
  Expansion expansion(function);
  return CompositionRules(function, ranges, expansion).isConvexSum(expansion.summandsOf(part));
}

/// The nodes, and the ranges within their domain.
std::pair<std::vector<int>, Ranges> domainNodesOf(const Expression& function, const Polyhedron& region,
                                                  const Monitor& monitor) {
  constexpr std::size_t kMostCurved = 20;  // Each costs a pass over the whole formula.
  const auto& nodes = function.nodes();
  std::vector<int> positive;
  Ranges ranges = rangesOn(region, function, monitor);
  for (const Expression::Node& node : nodes) {
    if (needsPositive(nodes, node) && nodes[node.left].degree == 1 && ranges.nodes[node.left].lower() < 0)
      positive.push_back(node.left);
  }
  std::ranges::sort(positive);
  if (!positive.empty()) ranges = rangesOn(region, function, monitor, positive);
  std::size_t tried = 0;
  for (const Expression::Node& node : nodes) {
    if (!needsPositive(nodes, node) || nodes[node.left].degree == 1 || ranges.nodes[node.left].lower() >= 0)
      continue;
    if (++tried > kMostCurved) break;
    if (!isConvexByRules(function, ranges, {node.left, -1})) continue;
    positive.insert(std::ranges::upper_bound(positive, node.left), node.left);
    ranges = rangesOn(region, function, monitor, positive);
  }
  return {positive, ranges};
}

}  // namespace

std::vector<Expression> domainOf(const Expression& function, const Polyhedron& region,
                                 const Monitor& monitor) {
  const auto& nodes = function.nodes();
  std::vector<Expression> arguments;
  if (std::ranges::none_of(nodes, [&](const Expression::Node& node) { return needsPositive(nodes, node); }))
    return arguments;
  for (const int node : domainNodesOf(function, region, monitor).first)
    arguments.push_back(function.part(node));
  return arguments;
}

bool isConvexInDomain(const Expression& function, const Polyhedron& region, const Monitor& monitor) {
  return isConvexByRules(function, domainNodesOf(function, region, monitor).second, {function.root()});
}

}  // namespace dikin
