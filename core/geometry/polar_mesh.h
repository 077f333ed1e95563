#pragma once

#include <functional>

#include "core/geometry/mesh.h"

namespace dikin {

/// Values of a function on a convex polygon, at the nodes of a mesh of rays and rings, for filling its level
/// sets.
class PolarMesh {
 public:
  /// `function` is asked along each ray from the middle outwards, and never on the outline itself. Where it
  /// returns a value that is not finite, the last one on that ray stands in.
  PolarMesh(const Face& polygon, const Vector3& middle,
            const std::function<double(const Vector3&)>& function);

  [[nodiscard]] double least() const;
  [[nodiscard]] double most() const;

  /// The set on which sign·value ≥ level, as Mesh gives it.
  [[nodiscard]] Curve setAbove(double level, double sign) const;

 private:
  Mesh mesh_;
  std::vector<double> values_;
};

}  // namespace dikin
