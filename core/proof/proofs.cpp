#include "core/proof/proofs.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/proof/composition.h"
#include "core/proof/subdivision.h"

namespace dikin {
namespace {

/// Halving is hopeless in more.
constexpr std::size_t kMostHalvedVariables = 6;

/// Empty unless the Hessian is definite by a margin that no rounding can account for.
Vector spreadOf(const Objective& objective, const Matrix& free) {
  constexpr double kClearMargin = 1e-6;
  const Matrix local = formInBasis(objective.curvature(), free);
  const Vector sizes = formInBasis(objective.curvature().cwiseAbs(), free.cwiseAbs()).diagonal();
  if (!Cholesky(local - kClearMargin * Matrix(sizes.asDiagonal())).isPositiveDefinite()) return {};
  return Cholesky(local).solveLower(free.transpose()).colwise().norm();
}

std::optional<QuadraticShape> exactShapeOf(const Setup& setup) {
  const Expression& expression = setup.objective->expression();
  const std::optional<ExactQuadratic> quadratic = Expansion(expression).sumOf({{expression.root()}});
  std::vector<AffineForm> zeros;
  for (const Equality& equality : setup.form->equalities)
    zeros.push_back({setup.form->normalOf(equality.form), -equality.value});
  return quadratic ? shapeOf(*quadratic, zeros, setup.centre->position().x) : std::nullopt;
}

/// Summands that share variables with one another and with no others.
struct Group {
  std::vector<Summand> summands;
  std::set<int> variables;
};

std::vector<Group> groupsOf(const Expression& expression, const std::vector<Summand>& summands,
                            const Ranges& ranges) {
  std::vector<Group> groups;
  for (const Summand& summand : summands) {
    if (expression.nodes()[summand.node].degree <= 1) continue;
    Group own{{summand}};
    for (const int index : nodesUnder(expression, own.summands)) {
      const Expression::Node& node = expression.nodes()[index];
      if (node.operation == Operation::Variable && !singleton(ranges.variables[node.left]))
        own.variables.insert(node.left);
    }
    if (own.variables.empty()) continue;
    for (Group& other : groups) {
      if (std::ranges::none_of(own.variables, [&](int j) { return other.variables.contains(j); })) continue;
      if (other.summands.size() > own.summands.size()) std::swap(own, other);
      own.variables.merge(other.variables);
      std::ranges::move(std::exchange(other.summands, {}), std::back_inserter(own.summands));
    }
    std::erase_if(groups, [](const Group& group) { return group.summands.empty(); });
    groups.push_back(std::move(own));
  }
  return groups;
}

class ConvexityProof {
 public:
  ConvexityProof(const Setup& setup, const Polyhedron& region, const Ranges& ranges, const Monitor& monitor)
      : expression_(setup.objective->expression()),
        ranges_(ranges),
        free_(setup.centre->directions()),
        expansion_(expression_),
        rules_(expression_, ranges, expansion_),
        subdivision_(*setup.objective, region, ranges, setup.centre->position().x, free_, monitor) {}

  bool run() {
    const std::vector<Summand> summands = expansion_.summandsOf({expression_.root()});
    if (rules_.isConvexSum(summands)) return true;
    // Every group is tried, since a later one may be refuted.
    bool isProved = true;
    for (const Group& group : groupsOf(expression_, summands, ranges_))
      isProved = provesGroup(group) && isProved;
    if (isProved || free_.cols() == free_.rows() || ranges_.variables.size() > kMostHalvedVariables)
      return isProved;
    std::vector<int> all(ranges_.variables.size());
    std::iota(all.begin(), all.end(), 0);
    return halvingProves(summands, all, free_);
  }

 private:
  bool provesGroup(const Group& group) {
    if (rules_.isConvexSum(group.summands)) return true;
    if (group.variables.size() > kMostHalvedVariables) return false;
    const std::vector<int> variables(group.variables.begin(), group.variables.end());
    Matrix axes = Matrix::Zero(free_.rows(), std::ssize(variables));
    for (Index k = 0; k < axes.cols(); ++k) axes(variables[k], k) = 1;
    return halvingProves(group.summands, variables, axes);
  }

  /// A convex summand such as x ln x has no finite Hessian at the boundary, so the rest is tried without it.
  bool halvingProves(const std::vector<Summand>& summands, const std::vector<int>& variables,
                     const Matrix& directions) {
    std::vector<Summand> rest = summands;
    const bool isFewer =
        std::erase_if(rest, [&](const Summand& summand) {
          if (!rules_.isConvex(summand)) return false;
          const auto entries =
              IntervalHessian(expression_, ranges_, {summand}, directions).over(ranges_.variables);
          return doubtfulPivot(entries, entries.empty() ? 0 : directions.cols()).has_value();
        }) > 0;
    return subdivision_.proves(rest, variables, directions) ||
           (isFewer && subdivision_.proves(summands, variables, directions));
  }

  const Expression& expression_;
  const Ranges& ranges_;
  const Matrix& free_;
  Expansion expansion_;
  CompositionRules rules_;
  Subdivision subdivision_;
};

}  // namespace

ObjectiveFacts examineObjective(const Setup& setup, const Polyhedron& region, const Monitor& monitor) {
  const Objective& objective = *setup.objective;
  if (objective.isLinear() || setup.form->freeDirections() == 0) return {.isConvex = true};
  if (objective.isQuadratic()) {
    if (Vector spread = spreadOf(objective, setup.centre->directions()); spread.size() > 0)
      return {.isConvex = true, .spread = std::move(spread)};
    if (const std::optional<QuadraticShape> shape = exactShapeOf(setup)) {
      if (shape->isConvex()) return {.isConvex = true, .lowerBound = shape->minimum, .shape = shape};
      if (shape->isAsTyped) objective.refuseAsNonConvex(setup.centre->position().x, shape->negativeCurvature);
      return {};
    }
  }
  const Ranges ranges = rangesOn(region, objective.expression(), monitor);
  return {.isConvex = ConvexityProof(setup, region, ranges, monitor).run(),
          .lowerBound = ranges.nodes.back().lower()};
}

}  // namespace dikin
