#include "core/model/objective.h"

#include "core/algebra/decompositions.h"
#include "core/model/limits.h"
#include "core/model/number_text.h"

namespace dikin {

Objective::Objective(const Problem& problem)
    : expression_(problem.objective),
      sign_(problem.sense == Sense::Maximize ? -1 : 1),
      place_(problem.objectivePlace) {
  if (expression_.nodes().empty()) expression_.constant(0);
  if (sign_ < 0) expression_.apply(Operation::Negate, expression_.root());
  const Vector origin = Vector::Zero(problem.variableCount());
  linear_ = isLinear() ? affineForm(expression_, origin.size()) : AffineForm{origin, 0};
  if (isQuadratic()) {
    const Derivatives atOrigin = at(origin);
    linear_ = {atOrigin.gradient(), atOrigin.value()};
    curvature_ = atOrigin.hessian();
  }
  const double size = linear_.coefficients.lpNorm<1>() + std::abs(linear_.constant) + curvature_.lpNorm<1>();
  if (!(size <= limits::kLargestNumber)) throw InputError("the objective has a term beyond 1e50", place_);
  if (isQuadratic()) wide_ = WideQuadratic::of(expression_, origin.size());
}

void Objective::requireDefined(const Vector& x) const {
  if (!at(x).isDefined()) refuseAsUndefined(x);
}

void Objective::requireConvex(const Vector& x, const Matrix& directions, const Matrix& localHessian) const {
  if (localHessian.size() == 0 || !localHessian.allFinite()) return;
  // A unit diagonal makes the verdict independent of the variables' scales.
  const Vector size = localHessian.diagonal().cwiseAbs();
  const Vector scale = (size.array() > 0).select(size.array().rsqrt(), 1);
  Matrix balanced = scale.asDiagonal() * localHessian * scale.asDiagonal();
  constexpr double kCurvatureTolerance = 1e-12;
  balanced.diagonal().array() += (size.array() > 0).cast<double>() * kCurvatureTolerance;
  if (!balanced.allFinite() || Cholesky(balanced).isPositiveDefinite()) return;

  const Vector flattest = eigensystemOf(balanced).vectors.col(0);
  const Vector direction = directions * scale.cwiseProduct(flattest);
  const Derivatives here = at(x);
  if (here.along(direction).curvature < -kCurvatureTolerance * here.magnitudeAlong(direction).curvature) {
    refuseAsNonConvex(x, direction);
  }
}

void Objective::refuseAsUndefined(const Vector& x) const {
  throw UnfitFunction("the objective is undefined at " + pointText(x) +
                          ", inside the region; add a constraint that keeps such points out",
                      place_, x);
}

void Objective::refuseAsNonConvex(const Vector& x, const Vector& direction) const {
  Index largest = 0;
  direction.cwiseAbs().maxCoeff(&largest);
  const std::string cause =
      sign_ > 0 ? "the objective is not convex: at " + pointText(x) + " it has negative curvature"
                : "the objective is not concave, so this is no convex problem: at " + pointText(x) +
                      " it has positive curvature";
  const Vector negativeCurvature = direction / direction[largest];
  throw UnfitFunction(cause + " along the direction " + pointText(negativeCurvature), place_, x,
                      negativeCurvature);
}

}  // namespace dikin
