#pragma once

#include "core/geometry/curved_outline.h"
#include "core/geometry/embedding.h"

namespace dikin {

/// The curved surfaces of a region, as tangent planes for any window.
class CurvedBoundary {
 public:
  /// Null if the picture has none.
  static std::shared_ptr<const CurvedBoundary> of(const Prepared& prepared, const Embedding& embedding);

  /// The same in a picture whose point v is this one's origin + back·v.
  [[nodiscard]] std::shared_ptr<const CurvedBoundary> recast(const Vector3& origin, const Matrix3& back,
                                                             int dimension) const;

  /// `flat` are the region's other sides in the same picture.
  [[nodiscard]] std::vector<HalfSpace> in(const Extent& window, const std::vector<HalfSpace>& flat) const;

  /// Each surface's constraint, linearised at a point inside. Close to a surface, that is its tangent plane.
  [[nodiscard]] std::vector<HalfSpace> linearisedAt(const Vector3& point) const;
  /// Null for the paper's matrix, whose surfaces stand for no written constraint.
  [[nodiscard]] const CurvedConstraint* constraintOf(int patch) const;
  /// As HalfSpace::copies, for a constraint that is written several times.
  [[nodiscard]] int copiesOf(int patch) const;
  [[nodiscard]] int surfaceCount() const { return static_cast<int>(shape_.surfaces->size()); }
  /// Whether in() wraps each surface whole, and not only where it bounds the region.
  [[nodiscard]] bool areWhole() const;

 private:
  struct Shape {
    std::shared_ptr<const std::vector<Surface>> surfaces;  ///< None for the double cone.
    Placement placement;
    Vector defined;
    int dimension = 2;
    bool hasRegion = false;
    bool isMagnified = false;
  };

  [[nodiscard]] std::vector<HalfSpace> doubleConeIn(const Extent& window) const;

  Shape shape_;
};

}  // namespace dikin
