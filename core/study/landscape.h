#pragma once

#include <memory>
#include <optional>

#include "core/method/newton.h"
#include "core/study/study.h"
#include "core/study/valley.h"

namespace dikin {

/// φ at one μ, explored along rays from its minimiser x(μ). Its sublevel sets are convex, so each ray crosses
/// each level once. Heights are above the minimum, and points are in the picture. Epigraph variables take the
/// values at which φ is least.
class Landscape {
 public:
  /// Nothing unless the picture is faithful and the path is known.
  static std::unique_ptr<Landscape> of(const Study& study, double mu);
  Landscape(const Study& study, const BarrierPoint& bottom, double mu);

  [[nodiscard]] const Vector3& bottom() const { return bottom_; }
  [[nodiscard]] double heightAt(const Vector3& point);

  /// Directions all round x(μ), evenly spread in φ's own metric, and one more through each of `corners`.
  /// With three free directions they lie in the plane in which the levels have their outline from `sight`.
  [[nodiscard]] std::vector<Vector3> rays(int count, const Vector3& sight, const Curve& corners = {}) const;

  /// One curve for each of the rising heights, with one point on each ray.
  [[nodiscard]] std::vector<Curve> levelCurves(const std::vector<double>& heights,
                                               const std::vector<Vector3>& rays);
  /// The edge of the neighbourhood in which the decrement is below τ.
  [[nodiscard]] Curve neighbourhood(double tau, const std::vector<Vector3>& rays);

 private:
  [[nodiscard]] double stepToHeight(double height, double low, double guess) const;
  [[nodiscard]] double decrementAt(const Vector3& ray, double alpha) const;
  [[nodiscard]] ValleyWalk walkAlong(const Vector3& ray) const;

  Newton newton_;
  Vector3 bottom_;
  Matrix unitAxes_;  ///< Orthonormal in φ's metric, in the picture.
  Matrix toUnit_;    ///< From a direction in the picture to its components along them,
  Matrix toLocal_;   ///< and to local coordinates.
  Matrix toPicture_;
  Index epigraphCount_;
};

}  // namespace dikin
