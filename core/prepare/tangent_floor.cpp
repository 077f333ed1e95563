#include "core/prepare/tangent_floor.h"

#include "core/linear/linear_oracle.h"

namespace dikin {
namespace {

WideQuadratic::Tangent tangentAt(const Objective& objective, const Vector& x) {
  if (objective.wide() != nullptr) return objective.wide()->at(x);
  const Derivatives here = objective.at(x);
  return {here.value(), here.wideGradient()};
}

/// The region as seen from x, with a last variable for the height above f(x).
Polyhedron regionWithHeight(const Polyhedron& region, const Vector& x, Index planes) {
  const Index count = x.size();
  const Index rows = region.rows.rows();
  const Vector values = region.valuesAt(x);
  const auto isEquality = region.lower.array() == region.upper.array();
  const Vector lower = isEquality.select(0, region.lower - values);
  const Vector upper = isEquality.select(0, region.upper - values);
  Polyhedron lifted{Matrix::Zero(rows + planes, count + 1), Vector(count + 1 + rows + planes),
                    Vector(count + 1 + rows + planes)};
  lifted.rows.topLeftCorner(rows, count) = region.rows;
  lifted.lower << lower.head(count), -kInfinity, lower.tail(rows), Vector::Zero(planes);
  lifted.upper << upper.head(count), kInfinity, upper.tail(rows), Vector::Constant(planes, kInfinity);
  return lifted;
}

}  // namespace

double tangentFloor(const Objective& objective, const Polyhedron& region, const Vector& x, const Matrix& axes,
                    const Monitor& monitor) {
  const WideQuadratic::Tangent here = tangentAt(objective, x);
  // A fixed variable may sit where its derivative is infinite.
  const auto isFixed = axes.rowwise().norm().array() == 0;
  std::vector<AffineForm> planes{{isFixed.select(0, here.gradient)}};
  for (Index k = 0; k < 2 * axes.cols(); ++k) {
    const Vector point = x + (k % 2 == 0 ? 0.5 : -0.5) * axes.col(k / 2);
    const auto [value, gradient] = tangentAt(objective, point);
    const Vector slope = isFixed.select(0, gradient);
    const double height = value - here.value - slope.dot(point - x);
    if (std::isfinite(height) && slope != planes[0].coefficients) planes.push_back({slope, height});
  }
  Polyhedron lifted = regionWithHeight(region, x, std::ssize(planes));
  for (Index k = 0; k < std::ssize(planes); ++k) {
    lifted.rows.row(region.rows.rows() + k) << -planes[k].coefficients.transpose(), 1;
    lifted.lower[region.formCount() + 1 + k] = planes[k].constant;
  }
  try {
    const LinearAnswer lowest =
        LinearOracle(std::move(lifted), monitor).minimize(Vector::Unit(x.size() + 1, x.size()));
    // With no sides it is GLPK's answer unchecked, whose tolerances are too wide for a proof.
    return lowest.status == LinearStatus::Optimal && !lowest.sides.empty() ? here.value + lowest.x[x.size()]
                                                                           : -kInfinity;
  } catch (const NumericalFailure&) {
    return -kInfinity;
  }
}

}  // namespace dikin
