#pragma once

#include "core/study/moment.h"

namespace dikin {

/// How many axes the Dikin ellipsoid has in the picture.
int rankOf(const Matrix3& ellipsoid);

/// Dikin's frame is the picture after the affine map that turns the ellipsoid at the iterate into the unit
/// ball. Of all such maps it is the one that turns least from what is seen, a symmetric one.
class DikinFrame {
 public:
  /// `seen` takes the picture to what is seen of it, with as many axes as the ellipsoid has, which is two or
  /// three. As `morph` runs from 0 to 1, the map goes from that one to the frame's.
  DikinFrame(const Moment& moment, const Matrix3& seen, double morph);

  [[nodiscard]] Vector3 toFrame(const Vector3& point) const { return forward_ * (point - origin_); }
  /// The same results, with the frame as their picture.
  [[nodiscard]] Study applyTo(const Study& study) const;

 private:
  [[nodiscard]] HalfSpace toFrame(HalfSpace inequality) const;
  [[nodiscard]] std::vector<HalfSpace> toFrame(std::vector<HalfSpace> inequalities) const;

  int rank_;
  Vector x_;
  Vector3 origin_;
  Matrix3 forward_;
  Matrix3 back_;
};

}  // namespace dikin
