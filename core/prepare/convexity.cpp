#include "core/prepare/convexity.h"

#include <algorithm>
#include <cmath>
#include <random>

#include "core/algebra/products.h"
#include "core/barrier/dikin_ellipsoid.h"
#include "core/linear/linear_oracle.h"

namespace dikin {
namespace {

class Sampler {
 public:
  Sampler(const Setup& setup, const Monitor& monitor)
      : objective_(*setup.objective),
        centre_(setup.centre->position().x),
        directions_(setup.centre->directions()),
        monitor_(monitor) {
    // Hessians are the dear part, so large problems get them at a few points only.
    const auto variables = static_cast<double>(centre_.size());
    const double cost = variables * (30.0 * static_cast<double>(objective_.expression().nodes().size()) +
                                     variables * variables);
    hessiansLeft_ = static_cast<int>(std::clamp(2e9 / cost, 2.0, 1e4));
    inspect(centre_, Vector::Zero(centre_.size()));
  }

  /// Walks from the centre to just short of centre + reach, checking that the slope never falls.
  void walk(const Vector& reach) {
    constexpr double kLastGap = 1e-7;  // Near enough to an inequality to meet a pole there.
    double lastSlope = -kInfinity;
    Vector last = centre_;
    for (const double share : {0.0, 0.2, 0.4, 0.6, 0.8, 0.95, 0.999, 1 - kLastGap}) {
      const Vector x = centre_ + share * reach;
      const auto [slope, error] = inspect(x, reach);
      if (slope + error < lastSlope) refuseBetween(last, x, reach);
      lastSlope = slope - error;
      last = x;
    }
  }

 private:
  /// The slope along `direction` at x, and a bound on its error.
  std::pair<double, double> inspect(const Vector& x, const Vector& direction) {
    constexpr double kNearUnderflow = 1e-70;      // Its fourth power is still a number.
    constexpr double kCurvatureRounding = 1e-10;  // Of the terms, with room for a long formula.
    constexpr double kSlopeMargin = 1e-7;         // Wide, since a refusal must be sure.
    monitor_.throwIfCancelled();
    const Derivatives here = objective_.at(x);
    if (!here.isDefined()) objective_.refuseAsUndefined(x);
    const Jet jet = here.along(direction);
    const Jet magnitude = here.magnitudeAlong(direction);
    // Near overflow or underflow a second derivative loses terms, and would be a false witness.
    for (int node = 0; node <= objective_.expression().root(); ++node) {
      const double size = std::abs(here.valueOf(node));
      const bool isExponential = objective_.expression().nodes()[node].operation == Operation::Exp;
      if (!(size < 1e70) || (size < kNearUnderflow && (size > 0 || isExponential))) return {kNotANumber, 0};
    }
    if (jet.curvature < -kCurvatureRounding * magnitude.curvature) objective_.refuseAsNonConvex(x, direction);
    if (hessiansLeft_-- > 0) {
      objective_.requireConvex(x, directions_, formInBasis(here.hessian(), directions_));
    }
    return {jet.slope, kSlopeMargin * magnitude.slope};
  }

  /// The slope fell between two points. Bisection closes in on the bend, or on the pole that hides there.
  [[noreturn]] void refuseBetween(Vector low, Vector high, const Vector& direction) {
    for (int step = 0; step < 50; ++step) {
      const Vector middle = (low + high) / 2;
      (inspect(middle, direction).first < inspect(low, direction).first ? high : low) = middle;
    }
    const double rise = std::abs(objective_.value(low) - objective_.value(centre_));
    if (!(rise < 1e9 * (1 + std::abs(objective_.value(centre_))))) objective_.refuseAsUndefined(low);
    objective_.refuseAsNonConvex(low, direction);
  }

  const Objective& objective_;
  const Vector& centre_;
  const Matrix& directions_;
  const Monitor& monitor_;
  int hessiansLeft_ = 0;
};

void walkRandomRays(Sampler& sampler, const Setup& setup, const Polyhedron& region) {
  constexpr int kRays = 48;
  const Matrix axes = ellipsoidAxes(*setup.centre);
  const Vector values = region.valuesAt(setup.centre->position().x);
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  for (int ray = 0; ray < kRays; ++ray) {
    const Vector direction =
        axes * Vector::NullaryExpr(axes.cols(), [&] { return normal(random); }).normalized();
    const Vector rates = region.valuesAt(direction);
    double room = kInfinity;
    for (Index i = 0; i < rates.size(); ++i) {
      if (region.lower[i] == region.upper[i] || rates[i] == 0) continue;
      room = std::min(room, (region.level({i, rates[i] > 0}) - values[i]) / rates[i]);
    }
    // Where the region is open, trouble may lie far beyond the added bounds.
    for (const double distance : {4.0, 100.0, 1e6}) {
      sampler.walk(std::min(room, distance) * direction);
      if (room <= distance) break;
    }
  }
}

/// Walks to the corners at which each logarithm's, root's or power's argument, or each divisor, is extreme.
/// For a linear argument that settles whether it is defined.
void walkToRiskyCorners(Sampler& sampler, const Setup& setup, Polyhedron region, const Monitor& monitor) {
  constexpr int kMostArguments = 1000;
  const Vector& centre = setup.centre->position().x;
  const Vector distant = 1e3 * (setup.form->boxUpper - setup.form->boxLower);
  region.lower.head(distant.size()) = region.lower.head(distant.size()).cwiseMax(centre - distant);
  region.upper.head(distant.size()) = region.upper.head(distant.size()).cwiseMin(centre + distant);
  LinearOracle oracle(std::move(region), monitor);
  const Expression& expression = setup.objective->expression();
  int arguments = 0;
  for (const Expression::Node& node : expression.nodes()) {
    const bool isDivision = node.operation == Operation::Divide;
    const bool isRisky = isDivision || node.operation == Operation::Log ||
                         node.operation == Operation::Sqrt ||
                         (node.operation == Operation::Power && expression.nodes()[node.right].value != 2);
    const int argument = isDivision ? node.right : node.left;
    if (!isRisky || expression.nodes()[argument].degree == 0 || ++arguments > kMostArguments) continue;
    const Expression part = expression.part(argument);
    const Derivatives atCentre(part, centre);
    const Vector towardsZero = atCentre.gradient() * (atCentre.value() < 0 ? -1 : 1);
    if (!towardsZero.allFinite()) continue;
    const LinearAnswer corner = oracle.estimateMinimum(towardsZero);
    if (corner.status == LinearStatus::Optimal) sampler.walk(corner.x - centre);
  }
}

}  // namespace

void requireFitObjective(const Setup& setup, const Polyhedron& region, const Monitor& monitor) {
  const Objective& objective = *setup.objective;
  const Vector& centre = setup.centre->position().x;
  const Matrix& directions = setup.centre->directions();
  if (objective.isLinear()) return;
  objective.requireDefined(centre);
  if (directions.cols() == 0) return;
  if (objective.isQuadratic()) {
    objective.requireConvex(centre, directions, formInBasis(objective.curvature(), directions));
    return;
  }
  monitor.report("Checking convexity", 0);
  Sampler sampler(setup, monitor);
  walkRandomRays(sampler, setup, region);
  walkToRiskyCorners(sampler, setup, region, monitor);
}

}  // namespace dikin
