#include "core/prepare/open_region.h"

#include <cmath>

#include "core/linear/linear_oracle.h"
#include "core/method/central_path.h"
#include "core/method/line_search.h"

namespace dikin {
namespace {

std::vector<Side> sidesWithin(double share, const UnitForm& form, const std::vector<Side>& sides,
                              const Vector& x) {
  std::vector<Side> near;
  for (const Side side : sides) {
    const double lower = form.boxLower[side.form];
    const double upper = form.boxUpper[side.form];
    const double slack = side.isUpper ? upper - x[side.form] : x[side.form] - lower;
    if (slack < share * (upper - lower)) near.push_back(side);
  }
  return near;
}

bool fallsAlong(const Objective& objective, const Vector& x, const Vector& direction) {
  const Derivatives here = objective.at(x);
  return here.along(direction).slope < -1e-12 * here.magnitudeAlong(direction).slope;
}

/// A convex quadratic falls for ever exactly along rays on which it is linear with a negative slope.
std::optional<Vector> quadraticRay(const Setup& setup, const Polyhedron& cone, const Monitor& monitor) {
  const Objective& objective = *setup.objective;
  const Matrix free = setup.centre->directions().transpose();
  const Matrix bending = free * objective.curvature();
  const Matrix error = kRoundingTolerance * free.cwiseAbs() * objective.curvature().cwiseAbs();
  const Index forms = cone.formCount() + bending.rows();
  Polyhedron flat{Matrix(cone.rows.rows() + bending.rows(), cone.variableCount()), Vector::Zero(forms),
                  Vector::Zero(forms)};
  flat.rows << cone.rows, (bending.array().abs() <= error.array()).select(0, bending);
  flat.lower.head(cone.formCount()) = cone.lower;
  flat.upper.head(cone.formCount()) = cone.upper;
  // The slope on such a ray is the same all over the affine hull; the origin has the least rounding error.
  const Vector& centre = setup.centre->position().x;
  const Vector x = setup.form->equalities.empty() ? Vector::Zero(centre.size()) : centre;
  const Vector ray = LinearOracle(flat, monitor).minimize(objective.at(x).gradient()).x;
  return fallsAlong(objective, x, ray) ? std::optional(ray) : std::nullopt;
}

bool fallsForEver(const Objective& objective, const Vector& x, const Vector& ray) {
  if (!fallsAlong(objective, x, ray)) return false;
  for (int doublings = 0; doublings <= 120; ++doublings) {
    const Derivatives far = objective.at(x + std::ldexp(1.0, doublings) * ray);
    const Jet jet = far.along(ray);
    // Beyond an overflow nothing can be told. A slope that has died away to nothing never turned upward.
    if (std::isnan(jet.slope)) return doublings > 3;
    if (jet.slope > 1e-12 * far.magnitudeAlong(ray).slope) return false;
  }
  return true;
}

}  // namespace

Trial tryBox(const Setup& setup, const std::vector<Side>& closing, const Monitor& monitor) {
  constexpr int kMostDecades = 40;
  const Vector widths = setup.form->boxUpper - setup.form->boxLower;
  Newton newton(*setup.objective, *setup.centre, muForDecrement(setup, 0.2));
  Vector x = setup.centre->position().x;
  try {
    for (int decade = 0; decade < kMostDecades; ++decade) {
      monitor.report("Placing the added sides", static_cast<double>(decade) / 16);
      centre(newton, monitor);
      x = newton.point().position().x;
      if (!sidesWithin(1e-3, *setup.form, closing, x).empty()) break;
      if (newton.mu() < 1e-14 * setup.objective->at(x).magnitudeAlong(widths).slope) break;
      newton.predict(newton.mu() / 10);
    }
  } catch (const NumericalFailure&) {
    // Rounding has stopped the path; its last point is the best guide there is.
  }
  return {x, sidesWithin(0.03, *setup.form, closing, x)};
}

std::optional<Vector> improvingRay(const Setup& setup, const Polyhedron& region, const Vector& x,
                                   const Monitor& monitor) {
  const Vector widths = setup.form->boxUpper - setup.form->boxLower;
  const Polyhedron cone = recessionCone(region, widths);
  if (setup.objective->isQuadratic()) return quadraticRay(setup, cone, monitor);

  const Vector gradient = setup.objective->at(x).gradient();
  if (!gradient.allFinite()) return std::nullopt;
  std::vector<Vector> candidates;
  for (Index j = 0; j < x.size(); ++j) {
    const Vector axis = Vector::Unit(x.size(), j) * std::copysign(widths[j], -gradient[j]);
    const Vector rates = cone.valuesAt(axis);
    if ((rates.array() >= cone.lower.array() && rates.array() <= cone.upper.array()).all()) {
      candidates.push_back(axis);
    }
  }
  candidates.push_back(LinearOracle(cone, monitor).minimize(gradient).x);
  for (const Vector& ray : candidates) {
    if (fallsForEver(*setup.objective, x, ray)) return ray;
  }
  return std::nullopt;
}

}  // namespace dikin
