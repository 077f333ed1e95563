#include "ui/stage/tool.h"

#include <array>

#include "core/edit/gestures.h"
#include "core/prepare/point_checks.h"

namespace dikin {

ToolInfo infoOf(ToolKind kind) {
  constexpr std::array<ToolInfo, 10> kTools = {{
      {"Edit", "Ctrl+1", "Drag a vertex, an edge, the objective's arrow or the start"},
      {"Polygon", "Ctrl+2", "Draw a new region by clicking its corners"},
      {"Cut", "Ctrl+3", "Add a constraint: a line through two points, or a corner cut off in 3D"},
      {"Geodesic", "Ctrl+4", "Join two points by a geodesic"},
      {"Velocity", "Ctrl+5", "Start a geodesic at a point, and drag out its initial velocity"},
      {"Probe", "Ctrl+6", "Show the Dikin ellipsoid and the Newton direction under the pointer"},
      {"Circle", "Ctrl+7", "Add a circle by dragging from its centre; with Shift, an ellipse"},
      {"Lemma 7.2", "Ctrl+8", "Drag a step d from any point x, and see whether x + d stays feasible"},
      {"Triangle", "Ctrl+9", "Draw a triangle of geodesics, whose angles show the curvature"},
      {"Arrow", "",
       "Drag to add an arrow of your own. An end that is dropped on the iterate or the optimum stays with "
       "it"},
  }};
  return kTools[static_cast<int>(kind)];
}

namespace {

QString whyNoConstraintIsDrawn(ToolKind kind, const Scene& scene) {
  const Study& study = *scene.study;
  if (kind != ToolKind::Constraint && study.written().variableCount() != 2)
    return kind == ToolKind::Polygon ? "A polygon needs a problem of two variables."
                                     : "A circle needs a problem of two variables.";
  if (study.embedding.kind != EmbeddingKind::Variables)
    return "Constraints can be drawn for two or three variables.";
  if (study.problem().matrix) return "The matrix's region has no corners to cut; type the constraint.";
  if (study.embedding.dimension == 3 && study.prepared.isCurved())
    return "A curved solid has no corners to cut; type the constraint.";
  const bool isPlain = kindShown(scene.view, study) == nullptr;
  return isPlain ? "" : "Constraints are drawn in the ordinary picture.";
}

}  // namespace

QString whyUnavailable(ToolKind kind, const Scene& scene) {
  if (kind == ToolKind::Edit) return {};
  if (!scene.study) return "There is no problem to draw on yet.";
  const Study& study = *scene.study;
  if (kind == ToolKind::Polygon || kind == ToolKind::Constraint || kind == ToolKind::Ellipse)
    return whyNoConstraintIsDrawn(kind, scene);
  if (kind == ToolKind::Arrow)
    return kindShown(scene.view, study) == nullptr ? "" : "Arrows are drawn in the ordinary picture.";
  if (!study.prepared.hasRegion()) return "The region is empty.";
  if (const ViewKind* shown = kindShown(scene.view, study); shown != nullptr && shown->recast != nullptr)
    return "Points cannot be placed in a view that moves with the iterate.";
  if (kind == ToolKind::Triangle && study.setup().form->freeDirections() < 2)
    return "A triangle needs two free directions.";
  return whyUnavailable(kind == ToolKind::Probe ? Layer::Field : Layer::Fan, study);
}

std::unique_ptr<Tool> makeTool(ToolKind kind, Workspace& workspace) {
  constexpr std::array kMakers = {makeEditTool,     makePolygonTool, makeConstraintTool, makeGeodesicTool,
                                  makeShootTool,    makeProbeTool,   makeEllipseTool,    makeMoveTool,
                                  makeTriangleTool, makeArrowTool};
  return kMakers[static_cast<int>(kind)](workspace);
}

std::optional<Vector> innerPointUnder(const Study& study, const Pointer& pointer, GeodesicSpace within,
                                      const std::optional<Vector3>& reference) {
  const Vector x = study.ownAt(pointUnder(study, pointer.projector, pointer.pixel, reference));
  for (const bool snaps : {pointer.snaps, false}) {
    Vector settled = settledPoint(study.written(), x, gridSteps(study, pointer.projector, snaps));
    if (isStrictlyInside(study.prepared, settled, within)) return settled;
  }
  return std::nullopt;
}

std::optional<Vector> startUnder(const Study& study, const Pointer& pointer,
                                 const std::optional<Vector3>& reference) {
  if (!study.method().startsAnywhere())
    return study.prepared.hasRegion() ? innerPointUnder(study, pointer, GeodesicSpace::Feasible, reference)
                                      : std::nullopt;
  return gridPointUnder(study, pointer, reference);
}

Vector gridPointUnder(const Study& study, const Pointer& pointer, const std::optional<Vector3>& reference) {
  // In the plane it may leave an equality's line too.
  const bool isFree = !pointer.projector.isSpatial() && study.embedding.kind == EmbeddingKind::Variables;
  const Vector steps = gridSteps(study, pointer.projector, pointer.snaps);
  if (isFree)
    return study.ownAt(pointer.projector.sightThrough(pointer.pixel).origin).binaryExpr(steps, &roundedTo);
  return settledPoint(study.written(),
                      study.ownAt(pointUnder(study, pointer.projector, pointer.pixel, reference)), steps);
}

}  // namespace dikin
