#pragma once

#include "core/barrier/sum_point.h"
#include "core/geometry/geodesic.h"
#include "core/geometry/geodesic_flow.h"

namespace dikin {

/// The geodesic flow of a region with curved constraints, in the user's variables: its slacks are x and −x.
class CurvedSpace final : public GeodesicFlow {
 public:
  /// The setup must outlive this object.
  CurvedSpace(const Setup& setup, const Vector& from);

  [[nodiscard]] const GeodesicFlow& flow() const { return *this; }
  [[nodiscard]] static Slacks stateOf(const Position& position) {
    return position.x * Eigen::RowVector2d(1, -1);
  }
  [[nodiscard]] static Vector ratesOf(const Vector& velocity) { return velocity; }
  [[nodiscard]] Geodesic curveThrough(Knots knots) const;

  [[nodiscard]] double speed(const Slacks& slacks, const Vector& velocity) const override;
  [[nodiscard]] Vector arcLengths(const Slacks& slacks) const override;
  [[nodiscard]] Basis basisAt(const Slacks& slacks) const override;

 private:
  [[nodiscard]] Vector acceleration(const Slacks& slacks, const Vector& velocity) const override;
  /// Null outside the region. It lasts until the next call.
  [[nodiscard]] const SumPoint* pointAt(const Vector& x) const;

  const Setup& setup_;
  SumPoint from_;
  mutable SumPoint moved_;
};

}  // namespace dikin
