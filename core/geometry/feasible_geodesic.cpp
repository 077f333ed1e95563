#include "core/geometry/feasible_geodesic.h"

#include <Eigen/QR>
#include <cmath>

#include "core/geometry/geodesic_flow.h"
#include "core/model/number_text.h"

namespace dikin {
namespace {

using Knots = std::vector<GeodesicFlow::Knot>;

constexpr double kMet = 1e-8;

/// The flow, and the way back from its coordinates to the user's variables.
class Space {
 public:
  Space(const Prepared& prepared, const Position& from) : prepared_(prepared), from_(from) {
    const auto point = prepared.setup.centre->clone();
    point->moveTo(from);
    directions_ = point->directions();
    rates_ = point->coordinateRates();
    flow_.emplace(prepared.setup.barrier->intervals, rates_);
    // Fits local coordinates to the coordinates that the barrier sees; the others do not take part in the
    // flow.
    const Vector seen = (flow_->stiffness(from.slacks).array() > 0).cast<double>();
    toLocal_ =
        Eigen::ColPivHouseholderQR<Matrix>(seen.asDiagonal() * rates_).solve(Matrix(seen.asDiagonal()));
  }

  [[nodiscard]] const GeodesicFlow& flow() const { return *flow_; }

  [[nodiscard]] Geodesic curveThrough(Knots knots) const {
    constexpr double kCloseToBound = 1e-3;  // Of the way travelled: the sum then loses three digits.
    const UnitForm& form = *prepared_.setup.form;
    const Matrix toVariables = directions_ * toLocal_;
    Geodesic geodesic{
        .length = flow_->stiffness(from_.slacks).cwiseProduct(knots.front().velocity).norm(),
        .velocity = toVariables * knots.front().velocity,
        .straightLength = segmentLength(prepared_, from_.slacks, knots.back().slacks, form.size())};
    geodesic.at = [knots = std::move(knots), toVariables, from = from_, form = prepared_.setup.form,
                   terms = prepared_.setup.barrier->intervals](double t) {
      if (t == 0) return from.x;
      const Slacks slacks = slacksAt(knots, t);
      Vector x = from.x + toVariables * (slacks.col(0) - from.slacks.col(0));
      // Close to a bound, the slack says more than the sum does.
      for (Index i = 0; i < form->size() && form->coordinates[i].form < x.size(); ++i) {
        const Coordinate& interval = form->coordinates[i];
        const double near = kCloseToBound * std::abs(x[interval.form] - from.x[interval.form]);
        if (terms[i].countsLower() && slacks(i, 0) < near) x[interval.form] = interval.lower + slacks(i, 0);
        if (terms[i].countsUpper() && slacks(i, 1) < near) x[interval.form] = interval.upper - slacks(i, 1);
      }
      return x;
    };
    return geodesic;
  }

 private:
  const Prepared& prepared_;
  const Position& from_;
  Matrix directions_;
  Matrix rates_;
  Matrix toLocal_;
  std::optional<GeodesicFlow> flow_;
};

/// Finds the initial velocity by Gauss–Newton. The miss is measured in each coordinate's arc length, in which
/// a flat space would make the problem linear.
class Shooter {
 public:
  Shooter(const GeodesicFlow& flow, const Slacks& from, const Monitor& monitor)
      : flow_(flow), from_(from), monitor_(monitor), jacobian_(flow.tangentBasis(from)) {
    const Vector stiffness = flow.stiffness(from);
    toVelocity_ =
        Vector((stiffness.array() > 0).select(stiffness.cwiseInverse(), 0)).asDiagonal() * jacobian_;
    aim_ = Vector::Zero(jacobian_.cols());
  }

  /// Improves the aim until the shot lands within `accuracy` of `to`. On failure the aim stays as it was.
  bool hit(const Slacks& to, double accuracy) {
    constexpr int kMostRounds = 30;
    constexpr double kShareOfMiss = 1e-4;  // The integrator's error must not hide the miss.
    tolerance_ = std::max(kFineTolerance, accuracy * kShareOfMiss);
    const Vector goal = flow_.arcLengths(to);
    Vector aim = aim_;
    Vector landing = land(aim);
    bool isFresh = false;
    for (int round = 0; round < kMostRounds && landing.allFinite(); ++round) {
      const double miss = (goal - landing).norm();
      if (miss <= accuracy) {
        aim_ = aim;
        return true;
      }
      const Vector step = jacobian_.colPivHouseholderQr().solve(goal - landing);
      const Vector next = land(aim + step);
      if ((goal - next).norm() < (isFresh ? 0.9 : 0.6) * miss) {
        jacobian_ += (next - landing - jacobian_ * step) * step.transpose() / step.squaredNorm();  // Broyden
        aim += step;
        landing = next;
        isFresh = false;
      } else if (isFresh) {
        break;
      } else {
        differentiate(aim, landing);
        isFresh = true;
      }
    }
    differentiate(aim_, land(aim_));
    return false;
  }

  [[nodiscard]] std::optional<Knots> shot(const Vector& aim) const {
    return flow_.integrate(from_, toVelocity_ * aim, tolerance_, monitor_);
  }
  [[nodiscard]] const Vector& aim() const { return aim_; }

 private:
  [[nodiscard]] Vector land(const Vector& aim) const {
    const auto knots = aim.norm() < 300 ? shot(aim) : std::nullopt;
    return knots ? flow_.arcLengths(knots->back().slacks) : Vector::Constant(from_.rows(), kNotANumber);
  }

  void differentiate(const Vector& aim, const Vector& landing) {
    const double nudge = std::sqrt(tolerance_) / 10;
    for (Index j = 0; j < aim.size(); ++j) {
      const Vector column = (land(aim + nudge * Vector::Unit(aim.size(), j)) - landing) / nudge;
      if (column.allFinite()) jacobian_.col(j) = column;
    }
  }

  const GeodesicFlow& flow_;
  const Slacks& from_;
  const Monitor& monitor_;
  Matrix jacobian_;
  Matrix toVelocity_;
  Vector aim_;
  double tolerance_ = kFineTolerance;
};

Geodesic standingStill(const Vector& x) {
  return {.at = [x](double) { return x; }, .velocity = Vector::Zero(x.size())};
}

}  // namespace

Geodesic shootGeodesic(const Prepared& prepared, const Position& from, const Vector& velocity,
                       const Monitor& monitor, double tolerance) {
  const UnitForm& form = *prepared.setup.form;
  if (form.freeDirections() == 0 || velocity.isZero(0)) return standingStill(from.x);
  const Space space(prepared, from);
  const Vector rates = Vector::NullaryExpr(
      form.size(), [&](Index i) { return form.valueOf(form.coordinates[i].form, velocity); });
  auto knots = space.flow().integrate(from.slacks, rates, tolerance, monitor);
  if (!knots)
    throw NumericalFailure("the geodesic runs closer to the boundary than double precision can follow");
  return space.curveThrough(*std::move(knots));
}

Geodesic joinByGeodesic(const Prepared& prepared, const Position& from, const Position& to,
                        const Monitor& monitor) {
  if (prepared.setup.form->freeDirections() == 0 || from.x == to.x) return standingStill(from.x);
  const Space space(prepared, from);
  Shooter shooter(space.flow(), from.slacks, monitor);

  // If the end is too far to hit at once, the target creeps up on it along the segment. Its place is the
  // logit of the segment's parameter, which is roughly a distance near either end.
  constexpr double kRoughly = 1e-3;
  constexpr int kMostFailures = 12;
  const auto farness = [&](const Slacks& end) {
    return 1 +
           std::log1p(space.flow().stiffness(end).cwiseProduct(to.slacks.col(0) - from.slacks.col(0)).norm());
  };
  const double goal = farness(to.slacks);
  double reached = -farness(from.slacks);
  double stride = goal - reached;
  for (int failures = 0; reached < goal && failures < kMostFailures;) {
    const double next = std::min(goal, reached + stride);
    const Slacks target =
        next == goal ? to.slacks
                     : Slacks(from.slacks / (1 + std::exp(next)) + to.slacks / (1 + std::exp(-next)));
    if (shooter.hit(target, kRoughly)) {
      reached = next;
      stride *= 1.3;
    } else {
      ++failures;
      stride = (next - reached) / 3;
    }
  }
  const bool isMet = reached == goal && (shooter.hit(to.slacks, kMet / 100) || shooter.hit(to.slacks, kMet));
  auto knots = isMet ? shooter.shot(shooter.aim()) : std::nullopt;
  if (!knots) throw NumericalFailure("no geodesic was found that meets the end point " + pointText(to.x));
  return space.curveThrough(*std::move(knots));
}

}  // namespace dikin
