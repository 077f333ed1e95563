#pragma once

#include "core/method/newton.h"

namespace dikin {

/// A walk along a ray of the picture, on which the epigraph variables keep φ as low as they can. It thus
/// follows the function of the user's own variables whose level sets are the shadows of φ's.
class ValleyWalk {
 public:
  /// It starts at φ's minimiser. `toPicture` maps a change of all variables to the picture.
  ValleyWalk(const Newton& bottom, Matrix toPicture, Index epigraphCount, const Vector3& ray);

  /// Goes on until it has come `farthest` rays from the bottom, or φ has risen by `highest`.
  void goOn(double farthest, double highest);

  [[nodiscard]] double distance() const { return distance_; }
  [[nodiscard]] double height() const { return height_; }
  [[nodiscard]] double decrement() const { return newton_.decrement(); }

 private:
  void turn();
  void descend();

  Newton newton_;
  Matrix toPicture_;
  Index epigraphCount_;
  Vector3 ray_;
  Vector onward_;         ///< The shortest local direction that moves the picture by the ray.
  Vector downward_;       ///< The Newton direction of the epigraph variables alone,
  double steepness_ = 0;  ///< and its decrement.
  bool isStuck_ = false;  ///< Within rounding of the boundary, or on a ray that leaves the equalities.
  double distance_ = 0;
  double height_ = 0;
};

}  // namespace dikin
