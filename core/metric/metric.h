#pragma once

#include "core/metric/geodesic.h"
#include "core/metric/local_metric.h"
#include "core/model/monitor.h"

namespace dikin {

/// The error that the integration of a geodesic may make in one step, in the metric.
inline constexpr double kFineTolerance = 1e-11;
inline constexpr double kToleranceOfAPicture = 1e-4;

/// The Riemannian metric g = ∇²B of a barrier, on the interior of its region and within its equalities.
/// Whatever follows a geodesic throws NumericalFailure where double precision runs out.
class Metric {
 public:
  /// `inside` is any point under that barrier.
  Metric(std::shared_ptr<const Barrier> barrier, std::shared_ptr<const BarrierPoint> inside)
      : barrier_(std::move(barrier)), inside_(std::move(inside)) {}

  /// The metric of the variables' bounds alone, which ignores every other constraint.
  [[nodiscard]] Metric ofBounds() const;

  [[nodiscard]] const Barrier& barrier() const { return *barrier_; }
  [[nodiscard]] Position positionOf(const Vector& x) const { return dikin::positionOf(*barrier_->form, x); }
  /// Whether B has one term for each variable and no other. The geodesics then have a closed form.
  [[nodiscard]] bool isSeparable() const;

  [[nodiscard]] LocalMetric at(const Position& position) const;
  /// The barrier there, in the form that suits the region best.
  [[nodiscard]] std::unique_ptr<BarrierPoint> barrierAt(const Position& position) const;
  /// √(vᵀgv). On a polyhedron this takes much less work than at() does.
  [[nodiscard]] double speed(const Position& position, const Vector& velocity) const;
  /// Gauss's curvature, which is exactly zero if the metric is separable. There must be two free directions.
  [[nodiscard]] double curvatureAt(const Position& position) const {
    return isSeparable() ? 0 : at(position).curvature();
  }

  /// The geodesic with this velocity at t = 0. Its end is expₓ(velocity).
  [[nodiscard]] Geodesic shoot(const Position& from, const Vector& velocity, const Monitor& monitor = {},
                               double tolerance = kFineTolerance) const;
  /// A geodesic that meets `to` within 10⁻⁸ in the metric.
  [[nodiscard]] Geodesic join(const Position& from, const Position& to, const Monitor& monitor = {}) const;
  /// The same geodesic, which may now be read for every t from `first` to `last`.
  [[nodiscard]] Geodesic extend(const Geodesic& geodesic, double first, double last,
                                const Monitor& monitor = {}) const;

  /// A vector at the geodesic's point t = `from`, carried in parallel to its point t = `to`.
  [[nodiscard]] Vector transport(const Geodesic& geodesic, Vector vector, double from = 0,
                                 double to = 1) const;

  /// The length of the straight segment.
  [[nodiscard]] double segmentLength(const Position& from, const Position& to) const;

 private:
  std::shared_ptr<const Barrier> barrier_;
  std::shared_ptr<const BarrierPoint> inside_;
};

}  // namespace dikin
