#pragma once

#include "core/method/primal_dual.h"
#include "core/study/study.h"

namespace dikin {

/// Why the study has no picture in the simplex; empty if it has.
std::string_view whyNoProjectiveMap(const Study& study);

/// Karmarkar's map about a point with the slacks s. The point with the slacks s′ goes to u = v/Σvᵢ, where
/// vᵢ = s′ᵢ/sᵢ. So the region becomes a slice of the simplex, and that point its centre.
///
/// Images are given in a plane through the centre that holds the slice, with the simplex's own distances.
/// With three inequalities it is the plane of the whole simplex.
class ProjectiveMap {
 public:
  ProjectiveMap(const Study& study, const Position& centre);

  [[nodiscard]] Vector3 imageOf(const Position& position) const;

  /// uᵢ ≥ 0 for each inequality.
  [[nodiscard]] std::vector<HalfSpace> sidesOfSimplex() const;
  /// Where there is only one free direction, the region's image is the part of this line within those.
  [[nodiscard]] std::optional<Vector3> lineOfRegion() const { return line_; }

  /// The radius of the largest ball about the centre that the whole simplex holds.
  [[nodiscard]] double inscribedRadius() const;

 private:
  SlackForm form_;
  Vector slacks_;
  Matrix plane_;  ///< Two orthonormal columns, or one and a zero, with an entry for each inequality.
  std::optional<Vector3> line_;
};

}  // namespace dikin
