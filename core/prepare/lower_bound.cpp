#include "core/prepare/lower_bound.h"

#include <array>

#include "core/algebra/decompositions.h"
#include "core/algebra/products.h"
#include "core/algebra/symmetric.h"
#include "core/linear/linear_oracle.h"
#include "core/model/curved_shapes.h"
#include "core/model/limits.h"
#include "core/prepare/attempt.h"
#include "core/prepare/recession.h"

namespace dikin {
namespace {

/// Affine functions of the move d from one point x.
using Planes = std::vector<AffineForm>;

/// x, and x plus or minus half of each axis.
std::vector<Vector> pointsRound(const Vector& x, const Matrix& axes) {
  std::vector<Vector> points{x};
  for (const auto axis : axes.colwise()) points.insert(points.end(), {x + axis / 2, x - axis / 2});
  return points;
}

/// The function's tangent plane at a far point, if rounding leaves anything of it. A slope that is no larger
/// than its own rounding is taken for zero.
std::optional<AffineForm> farTangent(const Expression& function, const Vector& distant, const Vector& x) {
  constexpr double kFewRoundingsOfSlope = 1e-15;
  const Derivatives there(function, distant);
  Vector slope = there.gradient();
  for (Index j = 0; j < slope.size(); ++j) {
    if (std::abs(slope[j]) <=
        kFewRoundingsOfSlope * there.magnitudeAlong(Vector::Unit(slope.size(), j)).slope)
      slope[j] = 0;
  }
  const double height = there.value() - there.rounding() - slope.dot(distant - x);
  if (!there.isDefined() || !slope.allFinite() || !(std::abs(height) < limits::kLargestNumber))
    return std::nullopt;
  return AffineForm{slope, height};
}

void addFarTangents(Planes& planes, const Expression& function, const Vector& x,
                    const std::vector<Vector>& ways) {
  for (const Vector& way : ways) {
    // Terms that cancel show their limit at a moderate distance, and powers only where their slopes
    // underflow.
    for (const double distance : {1e8, 1e16, 1e150, 1e300}) {
      if (const auto plane = farTangent(function, x + distance * way, x)) planes.push_back(*plane);
    }
  }
}

/// Each lies below f(x + d) − f(x).
Planes planesBelow(const Objective& objective, const Vector& x, const Matrix& axes,
                   const std::vector<Vector>& ways) {
  const auto tangentAt = [&](const Vector& point) -> WideQuadratic::Tangent {
    if (objective.wide() != nullptr) return objective.wide()->at(point);
    const Derivatives there = objective.at(point);
    return {there.value(), there.wideGradient()};
  };
  // A fixed variable may sit where its derivative is infinite.
  const auto isFixed = axes.rowwise().norm().array() == 0;
  const double value = tangentAt(x).value;

  Planes planes;
  for (const Vector& point : pointsRound(x, axes)) {
    const WideQuadratic::Tangent tangent = tangentAt(point);
    const Vector slope = isFixed.select(0, tangent.gradient);
    const double height = tangent.value - value - slope.dot(point - x);
    if (std::isfinite(height) && (planes.empty() || slope != planes[0].coefficients))
      planes.push_back({slope, height});
  }

  Planes distant;
  if (objective.expression().degree() > 2) addFarTangents(distant, objective.expression(), x, ways);
  for (const AffineForm& plane : distant) planes.push_back({plane.coefficients, plane.constant - value});
  return planes;
}

/// Every point x′ of a term's set has ∇T(y)ᵀ(x′ − y) ≤ ν, for any y inside it.
void addBarrierCuts(Planes& cuts, const BarrierTerm& term, const Vector& x,
                    const std::vector<Vector>& points) {
  const auto moved = term.clone();
  for (const Vector& y : points) {
    if (!term.faultAt(y).empty()) continue;
    moved->moveTo(y, {});
    const Vector normal = moved->jacobian().transpose() * moved->parts().slopes;
    cuts.push_back({normal, normal.dot(x - y) - term.parameter()});
  }
}

/// The vector with its small entries zero, and with all of them round.
std::array<Vector, 2> tidiedVersionsOf(const Vector& vector) {
  constexpr double kSmallEntry = 1e-3;
  const Vector sparse = (vector.array().abs() < kSmallEntry * vector.cwiseAbs().maxCoeff()).select(0, vector);
  return {sparse, roundedDirection(vector)};
}

// vᵀF(x′)v ≥ 0 for every v, and hᵀu ≤ t for every h of length 1. Where the optimal points go on for ever, the
// bound needs a cut that is exactly level along them, and a tidied v or h gives that.
void addConicCuts(Planes& cuts, const CurvedConstraint& constraint, const Vector& x) {
  const auto addCombination = [&](const AffineMap& map, const Vector& weights) {
    const Vector slope = map.rows.transpose() * weights;
    const Vector terms = map.rows.cwiseAbs().transpose() * weights.cwiseAbs();
    const Vector normal = (slope.array().abs() <= kRoundingTolerance * terms.array()).select(0, slope);
    cuts.push_back({-normal, -normal.dot(x) - weights.dot(map.constants)});
  };

  if (constraint.isMatrix()) {
    const AffineMap entries = entriesOf(constraint, x.size());
    const Matrix vectors = eigensystemOf(symmetricOf(entries.at(x))).vectors;
    for (const auto vector : vectors.colwise()) {
      for (const Vector& v : tidiedVersionsOf(vector))
        addCombination(entries, coefficientsOf(v * v.transpose()));
    }
  } else if (const std::optional<AffineMap> cone = coneOf(constraint, x.size())) {
    const Vector values = cone->at(x);
    for (const Vector& heading : tidiedVersionsOf(values.tail(values.size() - 1))) {
      Vector weights(values.size());
      weights << 1, -heading.normalized();
      addCombination(*cone, weights);
    }
  }
}

/// None of them is positive anywhere on the curved constraints.
Planes cutsRound(const Setup& setup, const Vector& x, const Matrix& axes, const std::vector<Vector>& ways) {
  constexpr Index kMostCuts = 1500;
  const BarrierTerms& terms = setup.barrier->curved;
  const bool isSmall = 2 * axes.cols() * std::ssize(terms) <= kMostCuts;
  const std::vector<Vector> points = isSmall ? pointsRound(x, axes) : std::vector{x};

  Planes cuts;
  for (const auto& term : terms) addBarrierCuts(cuts, *term, x, points);
  for (const CurvedConstraint& constraint : setup.problem->curved) {
    if (!isSmall) break;
    addConicCuts(cuts, constraint, x);
    if (!constraint.isMatrix() && !constraint.excess().isNonSmooth())
      addFarTangents(cuts, constraint.excess(), x, ways);
  }

  for (auto& [normal, constant] : cuts) {
    const double size = normal.cwiseAbs().maxCoeff();
    normal /= size;
    constant /= size;
  }
  std::erase_if(cuts, [](const AffineForm& cut) {
    return !cut.coefficients.allFinite() || !std::isfinite(cut.constant);
  });
  return cuts;
}

/// The moves d from x that stay in the region and behind the cuts, with a last variable that lies above the
/// planes.
Polyhedron epigraphOf(const Planes& planes, const Planes& cuts, const Polyhedron& region, const Vector& x) {
  const Index count = x.size();
  const Index rows = region.rows.rows();
  const Index added = std::ssize(planes) + std::ssize(cuts);
  const Vector values = region.valuesAt(x);
  const auto isEquality = region.lower.array() == region.upper.array();
  const Vector lower = isEquality.select(0, region.lower - values);
  const Vector upper = isEquality.select(0, region.upper - values);

  const Index forms = count + 1 + rows + added;
  Polyhedron epigraph{Matrix::Zero(rows + added, count + 1), Vector(forms), Vector(forms)};
  epigraph.rows.topLeftCorner(rows, count) = region.rows;
  epigraph.lower << lower.head(count), -kInfinity, lower.tail(rows), Vector::Zero(added);
  epigraph.upper << upper.head(count), kInfinity, upper.tail(rows), Vector::Constant(added, kInfinity);
  for (Index k = 0; k < added; ++k) {
    const bool isPlane = k < std::ssize(planes);
    const AffineForm& form = isPlane ? planes[k] : cuts[k - std::ssize(planes)];
    epigraph.rows.row(rows + k) << -form.coefficients.transpose(), isPlane ? 1 : 0;
    epigraph.lower[count + 1 + rows + k] = form.constant;
  }
  return epigraph;
}

}  // namespace

double boundByTangents(const Setup& setup, const Polyhedron& region, const PathSample& sample,
                       const std::vector<Vector>& ways, const Monitor& monitor) {
  const Objective& objective = *setup.objective;
  const Vector& x = sample.position.x;
  const auto bound = [&] {
    const auto point = setup.centre->clone();
    point->moveTo(sample.position);
    const Matrix axes = productOf(point->directions(), Newton(objective, *point, sample.mu).unitAxes());

    Polyhedron epigraph =
        epigraphOf(planesBelow(objective, x, axes, ways), cutsRound(setup, x, axes, ways), region, x);
    const LinearAnswer lowest =
        LinearOracle(std::move(epigraph), monitor).minimize(Vector::Unit(x.size() + 1, x.size()));

    // An answer that names no constraints is GLPK's own, whose tolerances are too wide for a proof.
    const bool isChecked = lowest.status == LinearStatus::Optimal && !lowest.inequalities.empty();
    return isChecked ? objective.value(x) + lowest.x[x.size()] : -kInfinity;
  };
  return unlessRoundingFails(bound).value_or(-kInfinity);
}

}  // namespace dikin
