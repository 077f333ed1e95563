#include "core/prepare/open_region.h"

#include <algorithm>
#include <cmath>

#include "core/linear/linear_oracle.h"
#include "core/method/central_path.h"
#include "core/method/line_search.h"
#include "core/method/recorder.h"
#include "core/prepare/linear_rays.h"
#include "core/prepare/tangent_floor.h"

namespace dikin {
namespace {

/// A slope below this share of its terms has no sure sign.
constexpr double kSlopeRounding = 1e-12;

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
  return here.along(direction).slope < -kSlopeRounding * here.magnitudeAlong(direction).slope;
}

bool fallsForEver(const Objective& objective, const Vector& x, const Vector& ray) {
  if (!fallsAlong(objective, x, ray)) return false;
  for (int doublings = 0; doublings <= 120; ++doublings) {
    const Derivatives far = objective.at(x + std::ldexp(1.0, doublings) * ray);
    const Jet jet = far.along(ray);
    // Beyond an overflow nothing can be told. A slope that has died away to nothing never turned upward.
    if (std::isnan(jet.slope)) return doublings > 3;
    if (jet.slope > kSlopeRounding * far.magnitudeAlong(ray).slope) return false;
  }
  return true;
}

}  // namespace

Trial tryBox(const Setup& setup, const std::vector<Side>& closing, std::optional<double> epsilon,
             const Monitor& monitor) {
  constexpr int kMostDecades = 120;
  constexpr double kShareOfAccuracy = 1e-3;
  constexpr double kPressing = 1e-3;      // Of the box's width: the side is in the way, beyond doubt.
  constexpr double kSlopeHidden = 1e-14;  // Of f's change over the box: below it, μ is rounding.
  const Vector widths = setup.form->boxUpper - setup.form->boxLower;
  Newton newton(*setup.objective, *setup.centre, muForDecrement(setup, 0.2));
  const double firstGap = newton.certificate().gap;
  Trial trial{.x = setup.centre->position().x};
  try {
    for (int decade = 0; decade < kMostDecades; ++decade) {
      monitor.report("Placing the added sides", static_cast<double>(decade) / 16);
      centre(newton, monitor);
      trial.x = newton.point().position().x;
      trial.accuracy = epsilon.value_or(defaultEpsilon(newton.value(), firstGap));
      const auto isClose = [&] { return trial.close.gap < kShareOfAccuracy * trial.accuracy; };
      if (!isClose()) {
        const double gap = std::max(newton.certificate().gap, setup.gapPerMu() * newton.mu());
        if (gap < trial.close.gap)
          trial.close = {trial.x, gap, newton.point().directions() * newton.unitAxes()};
      }
      if (!sidesWithin(kPressing, *setup.form, closing, trial.x).empty()) break;
      if (isClose() && newton.mu() < kSlopeHidden * setup.objective->at(trial.x).magnitudeAlong(widths).slope)
        break;
      newton.predict(newton.mu() / 10);
    }
  } catch (const NumericalFailure&) {
    // Rounding has stopped the path; its last point is the best guide there is.
  }
  trial.holding = sidesWithin(0.03, *setup.form, closing, trial.x);
  return trial;
}

std::optional<double> provedFloor(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                                  const std::vector<Side>& closing, const Trial& trial,
                                  const Monitor& monitor) {
  const auto& [x, gap, axes] = trial.close;
  if (x.size() == 0) return std::nullopt;
  // The box's optimum is within √(2·gap) of x in the norm of ∇²f. If it is on no closing side, it is the
  // region's.
  const auto isOutOfReach = [&](Side side) {
    const double level = (side.isUpper ? setup.form->boxUpper : setup.form->boxLower)[side.form];
    return std::abs(level - trial.close.x[side.form]) >
           2 * std::sqrt(trial.close.gap) * facts.spread[side.form];
  };
  if (facts.spread.size() > 0 && std::ranges::all_of(closing, isOutOfReach)) return kInfinity;
  const double wanted = setup.objective->value(x) - std::max(trial.accuracy / 10, 10 * gap);
  if (facts.floor >= setup.objective->value(x) - gap) return facts.floor;
  const double floor = std::max(facts.floor, tangentFloor(*setup.objective, region, x, axes, monitor));
  return floor >= wanted ? std::optional(floor) : std::nullopt;
}

std::optional<Ray> improvingRay(const Setup& setup, const ObjectiveFacts& facts, const Polyhedron& region,
                                const Vector& x, const Monitor& monitor) {
  if (facts.spread.size() > 0) return std::nullopt;
  const Vector widths = setup.form->boxUpper - setup.form->boxLower;
  const Polyhedron cone = recessionCone(region, widths);
  // A convex quadratic falls for ever only where it is linear.
  if (const auto linear = fallingLinearRay(setup, facts, region, monitor))
    return Ray{*linear, !facts.shape || facts.shape->isAsTyped};
  if (facts.shape) return std::nullopt;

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
    if (fallsForEver(*setup.objective, x, ray)) return Ray{ray, neverRisesAgain(*setup.objective, x, ray)};
  }
  return std::nullopt;
}

}  // namespace dikin
