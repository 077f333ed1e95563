#pragma once

#include "core/metric/geodesic_flow.h"
#include "core/metric/local_metric.h"

namespace dikin {

/// The geodesic flow of a region with curved constraints, in the user's variables: its slacks are x and −x.
/// Only pointOf() may be called from several threads at once.
class CurvedFlow final : public GeodesicFlow {
 public:
  CurvedFlow(const std::shared_ptr<const Barrier>& barrier, const Vector& from)
      : form_(barrier->form), from_(barrier, from), moved_(from_) {}

  [[nodiscard]] Slacks stateOf(const Position& position) const override {
    return position.x * Eigen::RowVector2d(1, -1);
  }
  [[nodiscard]] Vector ratesOf(const Vector& velocity) const override { return velocity; }
  [[nodiscard]] GeodesicPoint pointOf(const Knot& knot) const override;

  [[nodiscard]] double speed(const Slacks& slacks, const Vector& velocity) const override;
  [[nodiscard]] double segmentLength(const Position& from, const Position& to) const override;
  [[nodiscard]] Vector arcLengths(const Slacks& slacks) const override;
  [[nodiscard]] Basis basisAt(const Slacks& slacks) const override;

 private:
  [[nodiscard]] Vector acceleration(const Slacks& slacks, const Vector& velocity) const override;
  /// Null outside the region. It lasts until the next call.
  [[nodiscard]] const LocalMetric* metricAt(const Vector& x) const;

  std::shared_ptr<const UnitForm> form_;
  LocalMetric from_;
  mutable LocalMetric moved_;
};

}  // namespace dikin
