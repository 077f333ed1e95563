#pragma once

#include <optional>
#include <vector>

#include "core/barrier/interval_barrier.h"
#include "core/model/monitor.h"

namespace dikin {

/// The geodesic equation within the feasible set. A point is held as slacks, which move in opposite ways.
class GeodesicFlow {
 public:
  /// An accepted step of the integration: the slacks, and their first two derivatives by t.
  struct Knot {
    double t = 0;
    Slacks slacks;
    Vector velocity;
    Vector acceleration;
  };

  virtual ~GeodesicFlow() = default;

  /// From t = 0 to 1, with each coordinate's initial velocity given. Nothing if precision runs out.
  [[nodiscard]] std::optional<std::vector<Knot>> integrate(const Slacks& start, const Vector& velocity,
                                                           double tolerance, const Monitor& monitor) const;

  /// The length of a velocity in the metric.
  [[nodiscard]] virtual double speed(const Slacks& slacks, const Vector& velocity) const = 0;
  /// Coordinates in which a flat space would have straight geodesics.
  [[nodiscard]] virtual Vector arcLengths(const Slacks& slacks) const = 0;

  /// Velocities that are orthonormal in the metric, and how fast each changes the arc lengths.
  struct Basis {
    Matrix velocities;
    Matrix arcRates;
  };
  [[nodiscard]] virtual Basis basisAt(const Slacks& slacks) const = 0;

 private:
  [[nodiscard]] virtual Vector acceleration(const Slacks& slacks, const Vector& velocity) const = 0;
};

using Knots = std::vector<GeodesicFlow::Knot>;

/// In a polyhedron: M v̈ = −½ Σ b‴ (gᵢᵀv̇)² gᵢ, where gᵢ are the rows of `jacobian`.
class IntervalFlow final : public GeodesicFlow {
 public:
  IntervalFlow(std::vector<IntervalBarrier> terms, Matrix jacobian)
      : terms_(std::move(terms)), jacobian_(std::move(jacobian)) {}

  /// √b″ for each coordinate: the factor that turns its velocity into speed.
  [[nodiscard]] Vector stiffness(const Slacks& slacks) const;

  [[nodiscard]] double speed(const Slacks& slacks, const Vector& velocity) const override {
    return stiffness(slacks).cwiseProduct(velocity).norm();
  }
  [[nodiscard]] Vector arcLengths(const Slacks& slacks) const override;
  [[nodiscard]] Basis basisAt(const Slacks& slacks) const override;

 private:
  /// Orthonormal columns that span the velocities, each multiplied by the stiffness.
  [[nodiscard]] Matrix tangentBasis(const Slacks& slacks) const;
  [[nodiscard]] Vector acceleration(const Slacks& slacks, const Vector& velocity) const override;

  std::vector<IntervalBarrier> terms_;
  Matrix jacobian_;
};

/// The slacks between knots, by the quintic that matches two derivatives at both.
Slacks slacksAt(const std::vector<GeodesicFlow::Knot>& knots, double t);

}  // namespace dikin
