#pragma once

#include <Eigen/Geometry>
#include <optional>
#include <vector>

#include "core/model/problem.h"

namespace dikin {

// Convex shapes in the coordinates of a picture. A flat picture is the plane z = 0.

using Extent = Eigen::AlignedBox3d;
using Curve = std::vector<Vector3>;

/// normalᵀv ≤ level, or = level.
struct HalfSpace {
  Vector3 normal = Vector3::Zero();
  double level = 0;
  bool isEquality = false;
  std::optional<Inequality> inequality;  ///< The constraint that it stands for, if any.
  bool isAdded = false;                  ///< A bound of the box that the user did not write.
  int patch = 0;                         ///< Tangent planes of one curved surface share a patch above zero.
  int copies =
      1;  ///< Of a constraint that is repeated: on the first, how many there are; on the others, zero.
  bool isCut =
      false;  ///< No constraint, but a wall of the window, which closes a solid that reaches beyond it.
};

/// The source of an edge or face that comes from the window, not from a half-space.
inline constexpr int kWindow = -1;

struct Corner {
  Vector3 point;
  int edge = kWindow;  ///< The half-space on which the edge to the next corner lies.
};

/// A convex polygon, which may have shrunk to a segment or a point.
struct Face {
  std::vector<Corner> corners;
  int source = kWindow;

  [[nodiscard]] Curve outline() const;
  [[nodiscard]] Vector3 middle() const;
};

inline HalfSpace flatPlane() {
  return {.normal = Vector3::UnitZ(), .isEquality = true};
}

/// The part of `plane` that lies in the window and in all of `inequalities`. It is computed relative to the
/// window, so it stays accurate however small that is.
Face sectionOf(const HalfSpace& plane, const std::vector<HalfSpace>& inequalities, const Extent& window);

/// The faces of the set within the window: one if the picture is flat or an equality holds.
/// Redundant and repeated inequalities give none.
std::vector<Face> facesOf(const std::vector<HalfSpace>& inequalities, const Extent& window, int dimension);

/// A half-space that cuts a vertex off the polytope, to a depth of about a seventh of its bounds.
HalfSpace cornerCut(const std::vector<HalfSpace>& inequalities, const Vector3& vertex, const Extent& bounds);

/// The values of t for which from + t·direction is in the window and in all of the half-spaces.
struct Chord {
  double enter = -kInfinity;
  double leave = kInfinity;
  int entrySide = kWindow;

  [[nodiscard]] bool isEmpty() const { return !(enter <= leave); }
};
Chord chordOf(const Vector3& from, const Vector3& direction, const Extent& window,
              const std::vector<HalfSpace>& inequalities = {});

}  // namespace dikin
