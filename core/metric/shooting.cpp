#include "core/metric/shooting.h"

#include "core/algebra/decompositions.h"
#include "core/metric/metric.h"

namespace dikin {
namespace {

/// Finds the initial velocity by Gauss–Newton. The miss is measured in each coordinate's arc length, in which
/// a flat space would make the problem linear.
class Shooter {
 public:
  Shooter(const GeodesicFlow& flow, const Slacks& from, const Monitor& monitor)
      : flow_(flow), from_(from), monitor_(monitor) {
    GeodesicFlow::Basis basis = flow.basisAt(from);
    toVelocity_ = std::move(basis.velocities);
    jacobian_ = std::move(basis.arcRates);
    aim_ = Vector::Zero(jacobian_.cols());
  }

  /// Improves the aim until the shot lands within `accuracy` of `to`. On failure the aim stays as it was.
  /// `tolerance` is the integrator's, whose error must not hide the miss.
  bool hit(const Slacks& to, double accuracy, double tolerance) {
    constexpr int kMostRounds = 30;
    tolerance_ = tolerance;
    const Vector goal = flow_.arcLengths(to);
    Vector aim = aim_;
    Vector landing = land(aim);
    bool isFresh = false;
    for (int round = 0; round < kMostRounds && landing.allFinite(); ++round) {
      const double miss = (goal - landing).norm();
      if (miss <= accuracy) {
        aim_ = aim;
        landing_ = landing;
        return true;
      }
      const Vector step = pivotedQr(jacobian_).solve(goal - landing);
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

  /// After a hit, replaces Broyden's estimate of the Jacobian by differences.
  void measureJacobian() { differentiate(aim_, landing_); }

  /// Straight after a hit, this is the shot that hit.
  [[nodiscard]] const std::optional<Knots>& lastShot() const { return lastShot_; }

 private:
  Vector land(const Vector& aim) {
    lastShot_ =
        aim.norm() < 300 ? flow_.integrate(from_, toVelocity_ * aim, tolerance_, monitor_) : std::nullopt;
    return lastShot_ ? flow_.arcLengths(lastShot_->back().slacks)
                     : Vector::Constant(jacobian_.rows(), kNotANumber);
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
  Vector landing_;
  std::optional<Knots> lastShot_;
  double tolerance_ = kFineTolerance;
};

}  // namespace

std::optional<Knots> shotTo(const GeodesicFlow& flow, const Slacks& from, const Slacks& to,
                            const Monitor& monitor) {
  constexpr double kMet = 1e-8;
  constexpr double kRoughTolerance = 1e-7;
  Shooter shooter(flow, from, monitor);

  // If the end is too far to hit at once, the target creeps up on it along the segment. Its place is the
  // logit of the segment's parameter, which is roughly a distance near either end.
  constexpr double kRoughly = 1e-3;
  constexpr int kMostFailures = 12;
  const auto farness = [&](const Slacks& end) {
    return 1 + std::log1p(flow.speed(end, to.col(0) - from.col(0)));
  };
  const double goal = farness(to);
  double reached = -farness(from);
  double stride = goal - reached;
  for (int failures = 0; reached < goal && failures < kMostFailures;) {
    const double next = std::min(goal, reached + stride);
    const Slacks target =
        next == goal ? to : Slacks(from / (1 + std::exp(next)) + to / (1 + std::exp(-next)));
    if (shooter.hit(target, kRoughly, kRoughTolerance)) {
      reached = next;
      stride *= 1.3;
    } else {
      ++failures;
      stride = (next - reached) / 3;
    }
  }
  if (reached != goal) return std::nullopt;

  // A fine shot costs as much as six rough ones, so those first take the aim as far as their error allows.
  if (shooter.hit(to, 30 * kRoughTolerance, kRoughTolerance)) shooter.measureJacobian();
  const bool isMet = shooter.hit(to, kMet / 100, kFineTolerance) || shooter.hit(to, kMet, kFineTolerance);
  return isMet ? shooter.lastShot() : std::nullopt;
}

}  // namespace dikin
