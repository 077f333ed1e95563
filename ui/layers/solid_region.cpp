#include "ui/layers/curved_edges.h"
#include "ui/layers/facets.h"
#include "ui/scene/polylines.h"

// A solid is convex, so its front faces cover it exactly once. Their shades are painted behind what the solid
// holds, which then stays crisp, and their edges are painted in front of it. Of the back faces only the edges
// are drawn.

namespace dikin {
namespace {

/// A face of a solid, and how the eye sees it. A sheet is all that an equality leaves of the solid.
struct SeenFace {
  const Face& face;
  const HalfSpace& inequality;
  bool isFront = false;
  bool isSheet = false;
};

/// Between a face and a cut, or between two cuts.
void drawEdgeOfCut(const Frame& frame, Sketch& sketch, const Curve& edge, bool isFront) {
  const QColor grey = frame.theme.faint();
  sketch.line(edge, isFront ? Ink{faded(grey, 0.7)} : Ink{faded(grey, 0.3), 1, Qt::DashLine},
              isFront ? Tier::FrontFaces : Tier::BackFaces);
}

void drawEdge(const Frame& frame, Sketch& sketch, const SeenFace& seen, const Corner& corner,
              const Vector3& end) {
  const auto& [face, inequality, isFront, isSheet] = seen;
  const HalfSpace& other = frame.inequalities[corner.edge];
  if (isSheet && frame.study.region.curveOf(other) != nullptr) return;

  // An edge belongs to two faces. The one in front draws it, or else the one that comes first.
  const bool isOtherFront = !isSheet && facesEye(frame, other, corner.point);
  if (!isSheet && (isFront == isOtherFront ? corner.edge < face.source : !isFront)) return;
  if (inequality.isCut || other.isCut) {
    if (!frame.isCharted()) drawEdgeOfCut(frame, sketch, {corner.point, end}, isFront);
    return;
  }

  // A curved surface shows an edge only at its outline, or where it has a crease.
  const bool isWithinSurface =
      !isSheet && (inequality.patch > 0 || !frame.study.region.isExact) && inequality.patch == other.patch;
  if (isWithinSurface && isFront == isOtherFront && !isCrease(frame, inequality, other)) return;

  const Curve edge{corner.point, end};
  if (!isFront)
    return sketch.line(edge,
                       {.line = faded(frame.theme.boundary(), 0.5), .style = Qt::DashLine, .isEdge = true},
                       Tier::BackFaces);
  const bool isOthers = isSheet || isLit(frame, other) || (other.isAdded && !isLit(frame, inequality));
  sketch.line(edge, edgeInk(frame, isOthers ? other : inequality, 1.5), Tier::FrontFaces);
}

void drawEdges(const Frame& frame, Sketch& sketch, const SeenFace& seen) {
  const std::vector<Corner>& corners = seen.face.corners;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Vector3& end = corners[(k + 1) % corners.size()].point;
    if (corners[k].edge == kWindow) {
      sketch.line({corners[k].point, end}, {faded(frame.theme.faint(), 0.75), 1, Qt::DotLine},
                  Tier::BackFaces);
    } else {
      drawEdge(frame, sketch, seen, corners[k], end);
    }
  }
}

/// Grey and hatched, as a draughtsman shows a cut.
void drawCut(const Frame& frame, Sketch& sketch, const Face& face) {
  constexpr double kHatchPixels = 13;
  QPolygonF pixels;
  for (const Corner& corner : face.corners) pixels << frame.projector.toScreen(corner.point);
  const QColor grey = frame.theme.faint();
  sketch.pixelArea(pixels, {.fill = faded(grey, 0.07)}, Tier::BackFaces);
  for (const QLineF& line : hatchingOf(pixels, kHatchPixels * frame.theme.scale))
    sketch.pixelLine(QPolygonF({line.p1(), line.p2()}), {.line = faded(grey, 0.2), .isHatch = true},
                     Tier::BackFaces);
}

void fillFace(const Frame& frame, Sketch& sketch, const SeenFace& seen) {
  const auto fill = [&](const QColor& colour) {
    sketch.polygon(seen.face.outline(), {.fill = colour, .isWash = true}, Tier::BackFaces);
  };
  if (isLit(frame, seen.inequality)) return fill(faded(frame.theme.newton(), 0.35));
  if (seen.isSheet) return fill(faded(frame.theme.region(), 0.24));
  if (!seen.isFront || seen.inequality.patch > 0) return;
  if (seen.inequality.isCut && !frame.isCharted()) return drawCut(frame, sketch, seen.face);
  fill(shadeOf(frame, seen.inequality.normal));
}

}  // namespace

void drawSolidRegion(const Frame& frame, Sketch& sketch) {
  std::vector<bool> isFront;
  for (const Face& face : frame.faces) {
    const HalfSpace& inequality = frame.inequalities[face.source];
    isFront.push_back(inequality.isEquality || facesEye(frame, inequality, face.corners[0].point));
  }
  if (!frame.faces.empty()) drawSkin(frame, sketch, isFront);

  for (std::size_t k = 0; k < frame.faces.size(); ++k) {
    const Face& face = frame.faces[k];
    const HalfSpace& inequality = frame.inequalities[face.source];
    const SeenFace seen{face, inequality, isFront[k], inequality.isEquality};
    fillFace(frame, sketch, seen);
    if (face.corners.size() < 3)
      sketch.line(face.outline(), {.line = faded(frame.theme.region(), 0.6), .width = 7, .isEdge = true},
                  Tier::BackFaces);
    drawEdges(frame, sketch, seen);
    if (seen.isSheet && !frame.study.problem().matrix)
      drawCurvedEdges(frame, sketch, face, 1.5, Tier::FrontFaces);
  }
  labelSolid(frame, sketch, isFront);
}

}  // namespace dikin
