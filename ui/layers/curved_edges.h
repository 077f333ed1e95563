#pragma once

#include "ui/layers/frame.h"

// The curved constraints of a region, which reach the layers as many short edges and small faces.
namespace dikin {

/// Empty if the surface goes without a label.
QString curveName(const Frame& frame, int patch);

bool isCurveLit(const Frame& frame, const HalfSpace& inequality);
/// Whether two faces of one curved surface meet at so sharp an angle that it must have a crease there.
bool isCrease(const Frame& frame, const HalfSpace& first, const HalfSpace& second);

/// Of a flat face: one line and one label for each curve.
void drawCurvedEdges(const Frame& frame, Sketch& sketch, const Face& face, double width, Tier tier);
/// In a flat picture, faintly, the parts of the curves that do not bound the region.
void drawWholeCurves(const Frame& frame, Sketch& sketch);
/// Each curved set that keeps the region from having an interior, in the series' colours from `firstColour`.
void drawWitness(const Frame& frame, Sketch& sketch, std::size_t firstColour);

}  // namespace dikin
