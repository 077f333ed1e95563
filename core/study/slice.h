#pragma once

#include "core/geometry/ellipsoid.h"
#include "core/study/moment.h"

namespace dikin {

/// A plane in a solid picture. Its own point (a, b) is the picture's origin + a·across + b·up.
struct SlicePlane {
  Vector3 origin;
  Vector3 across;
  Vector3 up;

  [[nodiscard]] HalfSpace asEquality() const {
    return {across.cross(up), across.cross(up).dot(origin), true};
  }
};

/// The true section of the region by a plane, in that plane's own coordinates.
class Slice {
 public:
  Slice(const Study& study, const SlicePlane& plane);

  /// The region within a window of the plane.
  [[nodiscard]] Solid regionIn(const Extent& window) const;
  /// The section of the moment's ellipsoid, with its longer axis first. Nothing if the plane misses it.
  [[nodiscard]] std::optional<Ellipse> ellipseOf(const Moment& moment) const;
  /// Closed level curves of φ on a face of the section, at these heights above its least value there. Without
  /// a μ, they are the barrier's. Where the face ends before a curve does, the curve runs along its edge.
  [[nodiscard]] std::vector<Curve> levelsOn(const Face& face, double mu,
                                            const std::vector<double>& heights) const;

 private:
  const Study& study_;
  Vector3 origin_;
  Matrix3 back_;  ///< From a point of the plane to its offset in the picture.
};

/// Empty if the picture can be sliced.
std::string_view whyNoSlice(const Study& study);

}  // namespace dikin
