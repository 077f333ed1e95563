#pragma once

#include "ui/layers/frame.h"

// What the pictures of flat and of solid regions share.

namespace dikin {

/// Ends the label of a face that is turned away from the eye.
inline constexpr const char* kBackFaceSuffix = " (hidden face)";

/// Whether there are few enough to be labelled.
bool hasFewInequalities(const Region& region);

bool isLit(const Frame& frame, const HalfSpace& inequality);
bool isRow(const Frame& frame, const HalfSpace& inequality);

/// Whether its label says more than the axes do: it is a row, or it counts several times.
bool needsName(const Frame& frame, const HalfSpace& inequality);

/// Empty if it goes without a label.
QString nameOf(const Frame& frame, const HalfSpace& inequality);

Ink edgeInk(const Frame& frame, const HalfSpace& inequality, double width);

inline bool facesEye(const Frame& frame, const HalfSpace& inequality, const Vector3& point) {
  return inequality.normal.dot(frame.projector.towardsEye(point)) > 0;
}

void drawSolidRegion(const Frame& frame, Sketch& sketch);

/// The tint of a face that the eye sees, by how its normal stands to the light.
QColor shadeOf(const Frame& frame, const Vector3& normal);

/// The curved surfaces of a solid, in bands of shade and with contour lines. `isFront` has an entry for each
/// face.
void drawSkin(const Frame& frame, Sketch& sketch, const std::vector<bool>& isFront);

/// The names of a solid's facets and surfaces, with those that the ellipsoid is closest to in its colour.
void labelSolid(const Frame& frame, Sketch& sketch, const std::vector<bool>& isFront);

}  // namespace dikin
