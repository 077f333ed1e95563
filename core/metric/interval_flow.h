#pragma once

#include "core/barrier/barrier.h"
#include "core/metric/geodesic_flow.h"

namespace dikin {

/// The geodesic flow of a polyhedron, in the slacks of its intervals. With gᵢ for the rate of interval i in
/// the free directions v, the equation is M v̈ = −½ Σ b‴ (gᵢᵀv̇)² gᵢ, where M = Σ b″ gᵢgᵢᵀ.
class IntervalFlow final : public GeodesicFlow {
 public:
  /// `point` stands at `from`, and gives the free directions.
  IntervalFlow(std::shared_ptr<const Barrier> barrier, const BarrierPoint& point, Position from);

  [[nodiscard]] Slacks stateOf(const Position& position) const override { return position.slacks; }
  [[nodiscard]] Vector ratesOf(const Vector& velocity) const override;
  [[nodiscard]] GeodesicPoint pointOf(const Knot& knot) const override;

  [[nodiscard]] double speed(const Slacks& slacks, const Vector& velocity) const override {
    return stiffness(slacks).cwiseProduct(velocity).norm();
  }
  [[nodiscard]] double segmentLength(const Position& from, const Position& to) const override;
  [[nodiscard]] Vector arcLengths(const Slacks& slacks) const override;
  [[nodiscard]] Basis basisAt(const Slacks& slacks) const override;

 private:
  /// √b″ for each coordinate: the factor that turns its velocity into speed.
  [[nodiscard]] Vector stiffness(const Slacks& slacks) const;
  /// Orthonormal columns that span the velocities, each multiplied by the stiffness `scale`.
  [[nodiscard]] Matrix tangentBasis(const Vector& scale) const;
  [[nodiscard]] Vector acceleration(const Slacks& slacks, const Vector& velocity) const override;

  std::shared_ptr<const Barrier> barrier_;
  Position from_;
  Matrix jacobian_;     ///< Its rows are the gᵢ.
  Vector hasTerm_;      ///< 1 for a coordinate that the barrier sees. The others take no part in the flow.
  Matrix toVariables_;  ///< From a change in the coordinates to the change in x.
  bool isWellScaled_ = false;  ///< Whether the Jacobian itself is well conditioned.
};

}  // namespace dikin
