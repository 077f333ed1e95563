#pragma once

#include <optional>
#include <vector>

#include "core/barrier/interval_barrier.h"
#include "core/model/monitor.h"

namespace dikin {

/// The geodesic equation within the feasible set, M v̈ = −½ Σ b‴ (gᵢᵀv̇)² gᵢ, where gᵢ are the rows of `rates`.
class GeodesicFlow {
 public:
  /// An accepted step of the integration: the slacks, and their first two derivatives by t.
  struct Knot {
    double t = 0;
    Slacks slacks;
    Vector velocity;
    Vector acceleration;
  };

  GeodesicFlow(std::vector<IntervalBarrier> terms, Matrix rates)
      : terms_(std::move(terms)), rates_(std::move(rates)) {}

  /// From t = 0 to 1, with each coordinate's initial velocity given. Nothing if precision runs out.
  [[nodiscard]] std::optional<std::vector<Knot>> integrate(const Slacks& start, const Vector& velocity,
                                                           double tolerance, const Monitor& monitor) const;

  /// √b″ for each coordinate: the factor that turns its velocity into speed.
  [[nodiscard]] Vector stiffness(const Slacks& slacks) const;

  [[nodiscard]] Vector arcLengths(const Slacks& slacks) const;

  /// Orthonormal columns that span the velocities, each multiplied by the stiffness.
  [[nodiscard]] Matrix tangentBasis(const Slacks& slacks) const;

 private:
  [[nodiscard]] Vector acceleration(const Slacks& slacks, const Vector& velocity) const;

  std::vector<IntervalBarrier> terms_;
  Matrix rates_;
};

/// The slacks between knots, by the quintic that matches two derivatives at both.
Slacks slacksAt(const std::vector<GeodesicFlow::Knot>& knots, double t);

}  // namespace dikin
