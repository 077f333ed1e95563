#include <algorithm>

#include "ui/layers/curved_edges.h"
#include "ui/layers/facets.h"

namespace dikin {
namespace {

/// On the finished chart the box's sides are infinitely far, though rounding brings them within reach.
bool isAtInfinity(const Frame& frame) {
  return frame.isCharted() && frame.viewport.morph >= 1;
}

/// The inequality's line or plane across the window, or across the box.
Face boundaryOf(const Frame& frame, const HalfSpace& inequality) {
  if (frame.isSolid()) return sectionOf(inequality, {}, frame.window);
  return sectionOf(flatPlane(), {{inequality.normal, inequality.level, true}}, frame.window);
}

void labelEdge(const Frame& frame, Sketch& sketch, const HalfSpace& inequality, const Curve& edge,
               const QColor& colour, int rank) {
  const QString text = nameOf(frame, inequality);
  if (text.isEmpty() || frame.heightScale * frame.projector.isSpatial() != 0) return;
  sketch.labelAlong(edge.front(), edge.back(), inequality.normal, text, colour,
                    isLit(frame, inequality) ? 0 : rank);
}

/// Marks in `hasEdge` the inequalities that bound the face.
void drawFlatFace(const Frame& frame, Sketch& sketch, const Face& face, std::vector<bool>& hasEdge) {
  const Theme& theme = frame.theme;
  const std::vector<Corner>& corners = face.corners;
  const Tier tier = frame.heightScale > 0 ? Tier::Fields : Tier::Curves;
  sketch.polygon(face.outline(), {.fill = faded(theme.region(), 0.16), .isWash = true}, Tier::BackFaces);
  if (corners.size() < 3) {
    sketch.line(face.outline(), {.line = faded(theme.region(), 0.6), .width = 7, .isEdge = true},
                Tier::BackFaces);
    sketch.symbols(face.outline(), Symbol::Dot, 3.5, {.fill = theme.boundary()}, Tier::BackFaces);
  }

  for (std::size_t k = 0; k < corners.size() && corners.size() > 2; ++k) {
    if (corners[k].edge == kWindow || frame.inequalities[corners[k].edge].patch > 0) continue;
    const HalfSpace& inequality = frame.inequalities[corners[k].edge];
    hasEdge[corners[k].edge] = true;
    if (isAtInfinity(frame) && !isRow(frame, inequality)) continue;
    const Curve edge{corners[k].point, corners[(k + 1) % corners.size()].point};
    sketch.line(edge, edgeInk(frame, inequality, 2), tier);
    labelEdge(frame, sketch, inequality, edge, inequality.isAdded ? theme.faint() : theme.boundary(), 5);
  }
  drawCurvedEdges(frame, sketch, face, 2, tier);
}

/// Rows are drawn beyond the region too, since one that never touches it still bends the path.
void drawWholeLine(const Frame& frame, Sketch& sketch, const HalfSpace& inequality, bool hasEdge) {
  const Theme& theme = frame.theme;
  if (inequality.copies == 0 && !isLit(frame, inequality)) return;
  if (!isRow(frame, inequality) && !isLit(frame, inequality) && frame.study.prepared.hasRegion()) return;
  const Curve line = boundaryOf(frame, inequality).outline();
  if (line.size() < 2) return;

  const bool isBold = inequality.isEquality || (isLit(frame, inequality) && !hasEdge);
  if (!isBold && frame.styling.hides(kExtensionsPart) && frame.study.prepared.hasRegion()) return;
  sketch.line(line,
              isBold ? edgeInk(frame, inequality, 1.6)
                     : Ink{.line = faded(theme.boundary(), 0.4), .part = kExtensionsPart},
              Tier::BackFaces);

  const auto& conflict = frame.study.prepared.conflict();
  if (!hasEdge &&
      std::ranges::find(conflict, inequality.inequality->form, &Inequality::form) == conflict.end())
    labelEdge(frame, sketch, inequality, line, inequality.isEquality ? theme.boundary() : theme.faint(), 7);
}

void drawFlatRegion(const Frame& frame, Sketch& sketch) {
  std::vector<bool> hasEdge(frame.inequalities.size());
  for (const Face& face : frame.faces) drawFlatFace(frame, sketch, face, hasEdge);
  drawWholeCurves(frame, sketch);

  if (!hasFewInequalities(frame.study.region)) return;
  for (std::size_t i = 0; i < frame.study.region.inequalities.size(); ++i)
    drawWholeLine(frame, sketch, frame.inequalities[i], hasEdge[i]);
}

void drawRegion(const Frame& frame, Sketch& sketch) {
  frame.isSolid() ? drawSolidRegion(frame, sketch) : drawFlatRegion(frame, sketch);
}

bool hasBoxToDraw(const Study& study) {
  return !study.region.boxFacets.empty() && !study.embedding.isWithinEqualities() &&
         !study.problem().matrix && (!study.prepared.isCurved() || study.problem().hasBox());
}

void drawBox(const Frame& frame, Sketch& sketch) {
  const Study& study = frame.study;
  if (!hasBoxToDraw(study) || isAtInfinity(frame) || frame.projector.framing().isRecast) return;
  const std::vector<HalfSpace>& inequalities = study.region.boxFacets;
  for (const Face& face : facesOf(inequalities, frame.window, study.embedding.dimension)) {
    for (std::size_t k = 0; k < face.corners.size(); ++k) {
      const Corner& corner = face.corners[k];
      if (corner.edge <= face.source &&
          !(face.source >= 0 && corner.edge >= 0 && inequalities[face.source].isEquality))
        continue;
      const bool isAdded =
          inequalities[corner.edge].isAdded || (face.source >= 0 && inequalities[face.source].isAdded);
      sketch.line({corner.point, face.corners[(k + 1) % face.corners.size()].point},
                  {faded(frame.theme.faint(), frame.isSolid() ? 0.45 : 0.8), 1,
                   isAdded ? Qt::DashLine : Qt::SolidLine},
                  Tier::BackFaces);
    }
  }
}

/// The visible part of the ray along which the objective improves for ever.
void drawRay(const Frame& frame, Sketch& sketch) {
  constexpr double kShareOfChord = 0.96;  // The arrow's head stays clear of the frame.
  const Prepared& prepared = frame.study.prepared;
  const Vector3 origin = frame.study.embedding.toView(prepared.setup.centre->position().x);
  const Vector3 ray = frame.study.embedding.moveInView(prepared.ray());
  const Chord chord = chordOf(origin, ray, frame.window);
  if (ray.isZero(0) || chord.isEmpty() || chord.leave <= 0) return;

  const double enter = std::max(0.0, chord.enter);
  const Vector3 from = origin + enter * ray;
  const Vector3 to = from + kShareOfChord * (chord.leave - enter) * ray;
  sketch.arrow(from, to, {frame.theme.error(), 3});
  sketch.symbols({origin}, Symbol::Dot, 4, {.fill = frame.theme.error()});
  sketch.labelAlong(from, to, Vector3(ray.y(), -ray.x(), 0), "improves for ever", frame.theme.error(), 0);
}

void drawVerdict(const Frame& frame, Sketch& sketch) {
  const Prepared& prepared = frame.study.prepared;
  std::size_t count = 0;
  for (const HalfSpace& inequality : frame.inequalities) {
    const bool conflicts =
        inequality.inequality && std::ranges::any_of(prepared.conflict(), [&](const Inequality& other) {
          return other == *inequality.inequality ||
                 (inequality.isEquality && other.form == inequality.inequality->form);
        });
    const Face whole = conflicts ? boundaryOf(frame, inequality) : Face();
    if (whole.corners.size() < 2) continue;
    const QColor colour = frame.theme.series(count);
    ++count;
    const Face allowed = frame.isSolid() ? whole : sectionOf(flatPlane(), {inequality}, frame.window);
    sketch.polygon(allowed.outline(), {.fill = faded(colour, 0.13)}, Tier::BackFaces);
    sketch.polygon(whole.outline(), {colour, frame.isSolid() ? 1.5 : 2.5});
    // Small arrows point to the side that each constraint allows.
    const Vector3 pixel = frame.projector.pixelSize();
    const Vector3 inward =
        -26 * frame.theme.scale * inequality.normal.cwiseProduct(pixel).normalized().cwiseProduct(pixel);
    for (const Corner& corner : inequality.isEquality ? std::vector<Corner>() : whole.corners) {
      const Vector3 foot = (whole.middle() + corner.point) / 2;
      sketch.arrow(foot, foot + inward, {colour, 1.8});
    }
    sketch.labelAlong(whole.corners[0].point, whole.corners[1].point, inequality.normal,
                      constraintText(*prepared.problem, *inequality.inequality, inequality.isEquality),
                      colour, 0);
  }
  drawWitness(frame, sketch, count);
  if (prepared.status() == Status::Unbounded) drawRay(frame, sketch);
}

void drawHandles(const Frame& frame, Sketch& sketch) {
  const Overlay& overlay = frame.scene.overlay;
  const Theme& theme = frame.theme;
  sketch.symbols(overlay.handles, Symbol::Dot, kKnobRadius, {.line = theme.boundary(), .fill = theme.paper()},
                 Tier::FrontFaces);
  sketch.line(overlay.draft, {theme.newton(), 2, Qt::DashLine}, Tier::Points);
  sketch.symbols(overlay.draft, Symbol::Dot, 4, {.fill = theme.newton()});
  if (!overlay.litHandle) return;
  sketch.pixelSymbol(frame.projector.toScreen(*overlay.litHandle), Symbol::Dot, 10,
                     {.line = theme.newton(), .width = 1.5, .fill = faded(theme.newton(), 0.25)},
                     Tier::Points);
}

}  // namespace

Curve Frame::regionCorners() const {
  Curve corners;
  const auto patchOf = [&](const Corner& corner) {
    return corner.edge == kWindow ? 0 : inequalities[corner.edge].patch;
  };
  for (const Face& face : faces) {
    for (std::size_t k = 0; k < face.corners.size(); ++k) {
      const Corner& corner = face.corners[k];
      const int before = patchOf(face.corners[(k + face.corners.size() - 1) % face.corners.size()]);
      // The joints of a curve are no corners, but a few of them show how far it reaches.
      if (isSolid() || before == 0 || before != patchOf(corner) || k % 16 == 0)
        corners.push_back(corner.point);
    }
  }
  return corners;
}

LayerInfo boxLayer() {
  return {.key = "box",
          .title = "Box",
          .explanation = "The bounds on the variables. Artificial bounds, which Dikin has added, are dashed",
          .height = 10,
          .draw = drawBox,
          .swatch = [](Swatch& s) { s.area({s.theme.faint()}); },
          .isUsual = always,
          .isInLegend = hasBoxToDraw};
}

LayerInfo regionLayer() {
  return {.key = "region",
          .title = "Feasible region",
          .explanation = "The points that satisfy every constraint",
          .height = 20,
          .draw = drawRegion,
          .swatch =
              [](Swatch& s) {
                s.area({.line = s.theme.boundary(), .width = 1.5, .fill = faded(s.theme.region(), 0.25)});
              },
          .isUsual = always};
}

LayerInfo verdictLayer() {
  return {.height = 80, .draw = drawVerdict};
}

LayerInfo handlesLayer() {
  return {.height = 190, .draw = drawHandles};
}

}  // namespace dikin
