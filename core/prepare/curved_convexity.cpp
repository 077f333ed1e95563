#include "core/prepare/curved_convexity.h"

#include <algorithm>

#include "core/algebra/decompositions.h"
#include "core/method/line_search.h"
#include "core/model/number_text.h"
#include "core/prepare/attempt.h"
#include "core/prepare/convexity.h"
#include "core/prepare/enclosing_box.h"
#include "core/proof/domains.h"
#include "core/proof/proofs.h"

namespace dikin {
namespace {

/// By a margin that no rounding can account for, in the variables that it bends in.
bool isClearlyConvexQuadratic(const Expression& function, Index count) {
  constexpr double kClearMargin = 1e-6;
  if (function.degree() > 2) return false;
  Matrix hessian = Derivatives(function, Vector::Zero(count)).hessian();
  for (Index j = 0; j < count; ++j)
    hessian(j, j) = hessian.col(j).isZero(0) ? 1 : (1 - kClearMargin) * hessian(j, j);
  return Cholesky(hessian).isPositiveDefinite();
}

/// A norm's epigraph variable is never negative, though no row says so.
Polyhedron withSignsOfNorms(Polyhedron region, const Problem& problem) {
  for (Index j = problem.ownVariableCount(); j < problem.variableCount(); ++j) {
    if (problem.epigraphVariables[j - problem.ownVariableCount()].function.nodes().back().operation ==
        Operation::Norm)
      region.lower[j] = std::max(region.lower[j], 0.0);
  }
  return region;
}

/// A term must be convex across the equalities too, so each becomes a thin band.
Polyhedron thickened(Polyhedron region) {
  constexpr double kThickness = 1e-3;
  for (Index i = 0; i < region.formCount(); ++i) {
    if (region.lower[i] != region.upper[i]) continue;
    const double margin = kThickness * (region.lower[i] == 0 ? 1 : std::abs(region.lower[i]));
    region.lower[i] -= margin;
    region.upper[i] += margin;
  }
  return region;
}

/// Treats functions as objectives on a polyhedron.
class Examiner {
 public:
  Examiner(Polyhedron region, const Monitor& monitor) : region_(std::move(region)), monitor_(monitor) {}

  bool proves(const Problem& minimised) {
    const auto objective = std::make_shared<const Objective>(minimised);
    if (objective->isLinear() ||
        isClearlyConvexQuadratic(objective->expression(), minimised.variableCount()) ||
        isConvexInDomain(objective->expression(), region_, monitor_))
      return true;
    if (!setup_.form) placeCentre();
    setup_.objective = objective;
    requireFitObjective(setup_, region_, monitor_);
    return examineObjective(setup_, region_, monitor_).isConvex;
  }

 private:
  void placeCentre() {
    const Interior interior = findInterior(region_, monitor_);
    region_ = interior.polyhedron;
    LinearOracle oracle(region_, monitor_);
    const Box box = enclosingBox(region_, oracle, {interior.x}, monitor_);
    setup_.adopt({std::make_shared<const UnitForm>(lift(region_, box)), logBarrier()});
    setup_.centre =
        analyticCentre(pointOf(setup_.barrier, Vector::Zero(interior.x.size()), interior.x), monitor_);
  }

  Polyhedron region_;
  const Monitor& monitor_;
  Setup setup_;
};

/// Two round points that meet the constraint and the linear ones, while their midpoint does not.
std::string midpointWitness(const Expression& excess, const Polyhedron& region, const UnfitFunction& fault) {
  const Index count = fault.x.size();
  const auto valueAt = [&](const Vector& x) { return Derivatives(excess, x).value(); };
  const auto meets = [&](const Vector& x) {
    const Eigen::ArrayXd values = region.valuesAt(x);
    return (values >= region.lower.array() && values <= region.upper.array()).all() && valueAt(x) <= 0;
  };
  const auto rounded = [](const Vector& x, int digits) -> Vector {
    return x.unaryExpr([&](double value) { return parseNumber(roundedText(value, digits)).value_or(0); });
  };
  std::vector<Vector> directions{rounded(fault.negativeCurvature, 1)};
  if (count <= 3) {
    for (Index j = 0; j < count; ++j) directions.emplace_back(Vector::Unit(count, j));
  }
  // The excess peaks where its gradient vanishes, if it is quadratic.
  const Derivatives here(excess, fault.x);
  const Vector peak = fault.x - Ldlt(here.hessian()).solve(here.gradient());
  for (const Vector& middle : {Vector(Vector::Zero(count)), rounded(peak, 3), rounded(fault.x, 2)}) {
    for (double reach = 1e3; reach < 1e12 && valueAt(middle) > 0; reach = roundUpNicely(1.1 * reach)) {
      for (const Vector& direction : directions) {
        const Vector step = reach / 1e6 * direction;
        if (meets(middle - step) && meets(middle + step))
          return pointText(middle - step) + " and " + pointText(middle + step) +
                 " meet it, but their midpoint " + pointText(middle) + " does not";
      }
    }
  }
  return {};
}

[[noreturn]] void refuseConstraint(const CurvedConstraint& constraint, const Polyhedron& region,
                                   const UnfitFunction& fault) {
  if (fault.negativeCurvature.size() == 0) {
    throw InputError("this constraint is undefined at " + pointText(fault.x) +
                         ", so its set need not be convex; add a bound that keeps such points out",
                     constraint.place);
  }
  if (const std::string witness = midpointWitness(constraint.excess(), region, fault); !witness.empty())
    throw InputError("this constraint is not convex: " + witness, constraint.place);
  throw InputError(
      "this constraint is not written as convex <= concave: at " + pointText(fault.x) +
          " the smaller side minus the larger has negative curvature along " +
          pointText(fault.negativeCurvature) +
          ". If its set is convex, write it with norm or log, as in norm(x, y) <= z or log(x) + log(y) >= 0",
      constraint.place);
}

}  // namespace

std::vector<std::string> unprovedConstraints(const Problem& problem, const Polyhedron& region,
                                             const Monitor& monitor) {
  Examiner examiner(thickened(withSignsOfNorms(region, problem)), monitor);
  std::vector<std::string> unproved;
  for (const CurvedConstraint& constraint : problem.curved) {
    monitor.report("Checking convexity", 0);
    if (constraint.isMatrix() || constraint.left.isNonSmooth() || constraint.right.isNonSmooth()) continue;
    const Problem excess{
        .objective = constraint.excess(), .objectivePlace = constraint.place, .variables = problem.variables};
    const auto isProved = attempt<UnfitFunction>([&] { return examiner.proves(excess); });
    if (const auto* fault = std::get_if<UnfitFunction>(&isProved))
      refuseConstraint(constraint, region, *fault);
    if (!std::get<bool>(isProved)) unproved.push_back(curvedText(constraint));
  }
  return unproved;
}

bool isObjectiveProvedConvex(const Problem& problem, const Polyhedron& region, const Monitor& monitor) {
  return problem.objective.degree() <= 1 ||
         Examiner(withSignsOfNorms(region, problem), monitor).proves(problem);
}

}  // namespace dikin
