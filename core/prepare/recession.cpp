#include "core/prepare/recession.h"

#include <algorithm>
#include <array>

#include "core/linear/linear_oracle.h"
#include "core/prepare/linear_rays.h"
#include "core/proof/escape.h"

namespace dikin {
namespace {

/// Each is slower than any power of the one before that a person would write.
constexpr std::array<GrowthRate::Term, 3> kPaces{{{1, 1}, {1, 1e-3}, {1, 1e-6}}};
constexpr GrowthRate::Term kLogarithmicPace{.c = 1e-6, .q = 1};

/// Splits a long move into its fast part, then the fast part of the variables that are left, and so on.
/// Entries below `share` of the largest wait for the next part.
std::vector<Vector> partsBySpeed(Vector move, double share) {
  std::vector<Vector> parts;
  while (parts.size() < kPaces.size() && !move.isZero(0)) {
    const Vector fast = (move.array().abs() < share * move.cwiseAbs().maxCoeff()).select(0, move);
    parts.push_back(roundedDirection(fast));
    move = (parts.back().array() != 0).select(0, move);
  }
  return parts;
}

std::vector<Escape> escapesLike(const Vector& move, const Vector& start) {
  std::vector<Escape> escapes{{start, {{move, kPaces[0]}}}};
  for (const double share : {0.0, 0.3}) {
    Escape escape{start};
    for (const Vector& part : partsBySpeed(move, share)) {
      if (!escape.legs.empty()) escapes.emplace_back(escape).legs.push_back({part, kLogarithmicPace});
      escape.legs.push_back({part, kPaces[escape.legs.size()]});
      escapes.push_back(escape);
    }
  }
  return escapes;
}

/// A cone, a matrix inequality or a quadratic has an exact test for its rays, in which nothing need cancel.
bool staysInsideTerm(const Escape& escape, const BarrierTerm& term, const Problem& problem) {
  if (staysInside(escape, problem.curved[term.constraint().value_or(0)])) return true;
  if (!term.isSelfConcordant()) return false;
  const auto moved = term.clone();
  moved->moveTo(escape.start, {});
  return std::ranges::all_of(escape.legs, [&](const Escape::Leg& leg) {
    return std::isinf(moved->longestStep(moved->jacobian() * leg.direction));
  });
}

bool staysFeasible(const Escape& escape, const PathFinder& finder) {
  return staysInside(escape, finder.region()) && std::ranges::all_of(finder.terms(), [&](const auto& term) {
           return staysInsideTerm(escape, *term, finder.problem());
         });
}

bool fallsAlong(const Objective& objective, const Vector& x, const Vector& direction) {
  constexpr double kSlopeRounding = 1e-12;  // A slope below this share of its terms has no sure sign.
  const Derivatives here = objective.at(x);
  return here.along(direction).slope < -kSlopeRounding * here.magnitudeAlong(direction).slope;
}

}  // namespace

Vector roundedDirection(const Vector& direction) {
  constexpr double kSteps = 120;
  if (direction.isZero(0)) return direction;
  return (kSteps * direction / direction.cwiseAbs().maxCoeff()).array().round() / kSteps + 0.0;
}

std::vector<Vector> downhillDirections(const PathFinder& finder, const Vector& widths, const Vector& x) {
  const Vector gradient = finder.objective().at(x).gradient();
  if (!gradient.allFinite() || gradient.isZero(0)) return {};

  std::vector<Vector> directions;
  for (Index j = 0; j < x.size(); ++j)
    directions.emplace_back(std::copysign(1.0, -gradient[j]) * Vector::Unit(x.size(), j));
  const Vector steepest =
      LinearOracle(recessionCone(finder.region(), widths), finder.monitor()).minimize(gradient).x;
  if (!steepest.isZero(0)) directions.emplace_back(steepest / steepest.cwiseAbs().maxCoeff());

  std::erase_if(directions, [&](const Vector& direction) {
    return !staysInside({x, {{direction, kPaces[0]}}}, finder.region()) ||
           !fallsAlong(finder.objective(), x, direction);
  });
  return directions;
}

std::optional<Vector> provedRay(const PathFinder& finder, const Setup& setup, const ObjectiveFacts& facts,
                                const Vector& inner, const std::vector<Vector>& leads) {
  if (finder.terms().empty()) {
    // A convex quadratic falls for ever only where it is linear. With rounded data, that is too close to
    // call.
    if (facts.spread.size() > 0 || (facts.shape && !facts.shape->isAsTyped)) return std::nullopt;
    std::optional<Vector> linear = fallingLinearRay(setup, facts, finder.region(), finder.monitor());
    if (linear || facts.shape) return linear;
  }

  for (const Vector& lead : leads) {
    for (const Escape& escape : escapesLike(lead, inner)) {
      const GrowthRate growth = growthAlong(escape, finder.objective().expression());
      if (growth.isNegative() && growth.isUnbounded() && staysFeasible(escape, finder))
        return escape.legs[0].direction;
    }
  }
  return std::nullopt;
}

// A convex function that stays bounded along a ray never rises on it.
std::optional<Vector> fadingRay(const PathFinder& finder, const Vector& x,
                                const std::vector<Vector>& directions) {
  const auto fades = [&](const Vector& direction) {
    const Escape ray{x, {{direction, kPaces[0]}}};
    return growthAlong(ray, finder.objective().expression()).converges() && staysFeasible(ray, finder);
  };
  const auto ray = std::ranges::find_if(directions, fades);
  return ray == directions.end() ? std::nullopt : std::optional(*ray);
}

}  // namespace dikin
