#pragma once

#include "core/geometry/mesh.h"

namespace dikin {

/// The part of a region that lies in one window, with all that its picture needs and the camera does not
/// change.
struct Solid {
  /// `sides` include the tangent planes of any curved surfaces.
  Solid(std::vector<HalfSpace> sides, const Extent& window, int dimension);

  std::vector<HalfSpace> inequalities;  ///< If it has a volume, the window's walls come last.
  std::vector<Face> faces;

  /// The faces of the curved surfaces, joined up, with a normal at each node that varies smoothly.
  Mesh skin;
  std::vector<std::size_t> facesOfSkin;  ///< For each of its polygons, the place in `faces`.
  Curve normalsOfSkin;
  std::map<int, Curve>
      tips;  ///< For each node at which it comes to a point, the normals of the faces that part there.

  std::vector<Face> contours;  ///< Sections at even heights, if it has a skin.
};

/// Where an ellipsoid comes close to one constraint.
struct Approach {
  HalfSpace facet;
  Vector3 onEllipsoid;
  Vector3 onFacet;
  double reach = 0;  ///< The ellipsoid covers this share of the way from its centre to the facet.
};

/// The few constraints that an ellipsoid is clearly nearest to, in its own norm. None if many are about as
/// near. Each curved surface counts once, by the nearest of its planes.
std::vector<Approach> nearestFacets(const std::vector<HalfSpace>& facets, const Vector3& centre,
                                    const Matrix3& axes);

}  // namespace dikin
