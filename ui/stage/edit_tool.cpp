#include <utility>

#include "core/edit/ellipses.h"
#include "core/edit/gestures.h"
#include "ui/scene/typography.h"
#include "ui/stage/annotating.h"
#include "ui/stage/dual_start_drag.h"
#include "ui/stage/slice_drag.h"
#include "ui/stage/tool.h"

namespace dikin {
namespace {

class EditTool : public Tool {
 public:
  using Tool::Tool;

  void hover(const Pointer& pointer) override {
    const Scene& scene = workspace().scene();
    handle_ = workspace().isCurrent() ? handleAt(scene, pointer.projector, pointer.pixel, pointer.isShifted)
                                      : std::nullopt;
    if (const auto start =
            pointer.isOnDual && workspace().isCurrent() ? dualStartUnder(study(), pointer) : std::nullopt)
      handle_ =
          Handle{.kind = HandleKind::DualStart, .point = *start, .pixel = pointer.projector.toScreen(*start)};
    isSpatial_ = pointer.projector.isSpatial();
    isRecast_ = pointer.projector.framing().isRecast;
    isOnAnnotation_ = !handle_ && pointer.annotation;
    std::vector<Inequality> lit = handle_ ? handle_->inequalities : std::vector<Inequality>();
    if (const auto face = handle_ ? std::nullopt : faceAt(scene, pointer.projector, pointer.pixel))
      lit = {*face};
    const auto point = handle_ && !pointer.isOnDual ? std::optional(handle_->point) : std::nullopt;
    if (lit == scene.overlay.litInequalities && point == scene.overlay.litHandle &&
        !scene.overlay.handles.empty())
      return;
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.litInequalities = lit;
      overlay.litCurves.clear();
      if (handle_ && handle_->kind >= HandleKind::Centre)
        overlay.litCurves = {scene.study->written().curved[handle_->curved].place};
      overlay.litHandle = point;
      overlay.handles.clear();
      for (const Handle& knob : knobsOf(scene, pointer.projector)) overlay.handles.push_back(knob.point);
    });
  }

  bool press(const Pointer& pointer) override {
    hover(pointer);
    if (isOnAnnotation_) return (annotating_ = makeAnnotationDrag(workspace()))->press(pointer);
    if (!handle_) return false;
    if (handle_->kind == HandleKind::Construction) pickUp(handle_->construction);
    Drag& drag = drag_.emplace(Drag{*handle_, workspace().snapshot(), workspace().scene().study,
                                    pointer.pixel, workspace().document().newGroup()});
    drag.sliceSetting = workspace().scene().view.slice;
    drag.slice = placedSliceOf(workspace().scene());
    workspace().changeOverlay([&](Overlay& overlay) {
      if (!pointer.isOnDual) overlay.held = {pointer.projector.framing(), pointer.hasBeside};
      overlay.handles.clear();
    });
    return true;
  }

  void drag(const Pointer& pointer) override {
    if (annotating_) return annotating_->drag(pointer);
    if (!drag_) return;
    Drag& drag = *drag_;
    drag.hasMoved = drag.hasMoved || (pointer.pixel - drag.origin).manhattanLength() > 3;
    if (!drag.hasMoved) return;
    if (drag.handle.kind == HandleKind::SlicePush || drag.handle.kind == HandleKind::SliceTurn)
      return dragSlice(drag, pointer);
    Pointer held = pointer;
    held.pixel += drag.handle.pixel - drag.origin;
    std::optional<Vector3> lit;
    Problem edited = *drag.base.problem;
    drag.refusedStart.reset();
    if (!apply(drag, held, edited, lit)) {
      if (drag.handle.kind == HandleKind::Start && drag.handle.ordinal == 0 && !drag.study->problem().matrix)
        drag.refusedStart = gridPointUnder(*drag.study, held, drag.handle.point);
      return;
    }
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.litHandle = lit;
      overlay.litCurves.clear();
      if (drag.handle.kind == HandleKind::Objective && lit) overlay.draft = {drag.handle.pivots[0], *lit};
    });
    workspace().editFrom(
        drag.base, "Drag", [&](Problem& problem) { problem = std::move(edited); }, drag.group);
  }

  void release() override {
    if (drag_ && drag_->refusedStart) workspace().dropStartOutside(*drag_->refusedStart);
    drag_.reset();
    annotating_.reset();
    handle_.reset();
    workspace().changeOverlay([](Overlay& overlay) { overlay = {.emphasis = overlay.emphasis}; });
  }

  void abandon() override {
    if (annotating_) annotating_->abandon();
    if (const auto drag = std::exchange(drag_, std::nullopt))
      workspace().document().setText(drag->base.text, "Drag", drag->group);
    release();
  }

  [[nodiscard]] QString hint() const override {
    if (isOnAnnotation_)
      return "Drag to move it. Double-click a label to rename it, or right-click for more.";
    if (isRecast_ && !handle_) return "This view has coordinates of its own. Edit in the ordinary picture.";
    if (!handle_)
      return isSpatial_ ? "Drag to orbit, Shift-drag to pan, scroll to zoom. Drag a knob to push its face."
                        : "Drag a vertex or an edge to reshape the region. Drag the background to pan, and "
                          "scroll to zoom.";
    switch (handle_->kind) {
      case HandleKind::Start:
        return "Drag the start. Hold Ctrl to keep it from snapping to the grid.";
      case HandleKind::DualStart:
        return "Drag to choose the multipliers of the start.";
      case HandleKind::Objective:
        return "Drag to turn the objective.";
      case HandleKind::SlicePush:
        return "Drag to push the slice along its normal.";
      case HandleKind::SliceTurn:
        return "Drag sideways to turn the slice, and up or down to tilt it.";
      case HandleKind::Vertex:
        return "Drag the vertex. Hold Ctrl to keep it from snapping to the grid.";
      case HandleKind::Inequality:
        return isSpatial_ ? "Drag to push the face, or right-click to delete it. Shift-drag tilts it, except "
                            "for a bound such as x ≥ 0."
                          : "Drag to move the line, or right-click to delete it. Shift-drag turns it, except "
                            "for a bound such as x ≥ 0.";
      case HandleKind::Centre:
        return "Drag the centre. If the start lies on it, hold Shift to drag the start. Right-click to "
               "delete the constraint.";
      case HandleKind::Axis:
        return "Drag to resize. Shift stretches a circle or a ball along this axis alone, and keeps any "
               "other shape as it is.";
      case HandleKind::Rim:
        return "Drag to move the curve. Right-click to delete it.";
      default:
        return "Drag to move this point. Press Delete to remove the geodesic, arrow or triangle that it "
               "belongs to.";
    }
  }

 private:
  struct Drag {
    Handle handle;
    Snapshot base;
    std::shared_ptr<const Study> study;  ///< As it was: the present one may have an empty region.
    QPointF origin;
    int group = 0;
    bool hasMoved = false;
    std::optional<Vector> refusedStart;
    SliceSetting sliceSetting;
    std::optional<PlacedSlice> slice;
  };

  /// The slice belongs to the view, so the text stays as it is.
  void dragSlice(const Drag& drag, const Pointer& pointer) {
    if (!drag.slice) return;
    const QPointF moved = pointer.pixel - drag.origin;
    const SliceSetting setting = drag.handle.kind == HandleKind::SlicePush
                                     ? pushedSlice(drag.sliceSetting, *drag.slice, pointer.projector, moved)
                                     : turnedSlice(drag.sliceSetting, *drag.slice, moved);
    workspace().changeOverlay([](Overlay& overlay) { overlay.litHandle.reset(); });
    workspace().changeView([&](View& view) { view.slice = setting; });
  }

  /// The figure in the hand is the one to play. A move is dragged as the text has it, and not as it has
  /// turned.
  void pickUp(std::size_t construction) {
    workspace().changeView([&](View& view) { view.figure = construction; });
    if (!std::holds_alternative<Move>(study().figures[construction]) ||
        !moveSubject().whyNot(study()).isEmpty())
      return;
    workspace().choose(moveSubject());
    workspace().playback().seek(0);
  }

  /// False where the move would take a point out of its space, and is ignored.
  static bool apply(const Drag& drag, const Pointer& pointer, Problem& problem, std::optional<Vector3>& lit) {
    const Handle& handle = drag.handle;
    const Study& study = *drag.study;
    if (handle.kind == HandleKind::DualStart) return dragDualStart(problem, study, pointer);

    const Vector steps = gridSteps(study, pointer.projector, pointer.snaps);
    const Vector3 point = pointAtDepthOf(pointer.projector, pointer.pixel, handle.point);
    const auto inProblem = [&](const Vector3& inView) { return study.ownAt(inView); };
    lit = point;
    if (handle.kind == HandleKind::Objective) {
      aimObjective(problem, inProblem(normalFacing(point - handle.pivots[0], pointer.projector)));
    } else if (handle.kind == HandleKind::Vertex) {
      const Vector moved = inProblem(point).binaryExpr(steps, &roundedTo);
      for (std::size_t k = 0; k < 2; ++k)
        swingFacet(problem, writtenInequalityOf(study, handle, k), inProblem(handle.pivots[k]),
                   inProblem(handle.point), moved, steps);
      lit = study.embedding.toView(moved);
    } else if (handle.kind == HandleKind::Inequality) {
      lit = moveFacet(drag, pointer, point, problem);
    } else if (handle.kind >= HandleKind::Centre) {
      lit = study.embedding.toView(dragEllipse(drag, pointer, inProblem(point), steps, problem));
    } else {
      return movePoint(drag, pointer, problem, lit);
    }
    keepStartInside(problem, steps);
    return true;
  }

  /// The normal of the planes that look perpendicular to a direction, where the axes have scales of their
  /// own.
  static Vector3 normalFacing(const Vector3& direction, const Projector& projector) {
    return direction.cwiseQuotient(projector.pixelSize().cwiseAbs2());
  }

  static Vector3 moveFacet(const Drag& drag, const Pointer& pointer, const Vector3& point, Problem& problem) {
    const Projector& projector = pointer.projector;
    const Study& study = *drag.study;
    const Inequality inequality = writtenInequalityOf(study, drag.handle, 0);
    const Vector3& foot = drag.handle.point;
    const Vector3 normal =
        (inequality.isUpper ? 1 : -1) * study.embedding.toView(problem.normalOf(inequality.form));
    const Vector3 outward =
        normal.cwiseProduct(projector.pixelSize()).normalized().cwiseProduct(projector.pixelSize());
    if (pointer.isShifted && inequality.form >= problem.variableCount()) {
      // The pointer holds the tip of a lever that stands on the face.
      turnFacet(problem, inequality, study.ownAt(normalFacing(150 * outward + point - foot, projector)),
                study.ownAt(foot));
      return foot;
    }
    // A normal that points at the eye has no direction on the screen; up then means out.
    const QPointF seen = projector.toScreen(foot + outward) - projector.toScreen(foot);
    const QPointF lever = QPointF::dotProduct(seen, seen) > 0.04 ? seen : QPointF(0, -1);
    Vector3 through = foot + QPointF::dotProduct(pointer.pixel - drag.handle.pixel, lever) /
                                 QPointF::dotProduct(lever, lever) * outward;
    slideFacet(problem, inequality, study.ownAt(through), gridSteps(*drag.study, projector, pointer.snaps));
    return through;
  }

  /// Returns where the handle has gone.
  static Vector dragEllipse(const Drag& drag, const Pointer& pointer, const Vector& x, const Vector& steps,
                            Problem& problem) {
    const Handle& handle = drag.handle;
    const std::optional<WrittenEllipsoid> ellipse = ellipseOf(problem, handle.curved);
    const Vector held = drag.study->ownAt(handle.point);
    if (!ellipse) return x;
    if (handle.kind != HandleKind::Axis) {
      const Vector centre = (ellipse->centre + x - held).binaryExpr(steps, &roundedTo);
      moveEllipse(problem, handle.curved, centre);
      return held + centre - ellipse->centre;
    }
    const Vector direction = (held - ellipse->centre).normalized();
    const double step = steps[handle.axis];
    const double length = std::max(step, roundedTo(direction.dot(x - ellipse->centre), step));
    const bool keepsShape = ellipse->isRound() != pointer.isShifted;
    Vector lengths =
        keepsShape ? Vector(ellipse->lengths / ellipse->lengths[handle.axis] * length) : ellipse->lengths;
    lengths[handle.axis] = length;
    resizeEllipse(problem, handle.curved, lengths);
    return ellipse->centre + length * direction;
  }

  static bool movePoint(const Drag& drag, const Pointer& pointer, Problem& problem,
                        std::optional<Vector3>& lit) {
    const Handle& handle = drag.handle;
    const Study& study = *drag.study;
    if (handle.kind == HandleKind::Start) {
      const std::optional<Vector> x = startUnder(study, pointer, handle.point);
      if (!x) return false;
      lit = study.embedding.toView(*x);
      if (handle.ordinal == 0) {
        problem.start = {*x};
      } else {
        problem.furtherStarts[handle.ordinal - 1].x = *x;
      }
      return true;
    }

    Construction& construction = problem.constructions[handle.construction];
    if (construction.isVector(handle.ordinal)) {
      lit = pointUnder(study, pointer.projector, pointer.pixel, handle.point);
      construction.points[handle.ordinal] =
          settledVelocity(problem, construction.points[0], study.ownAt(*lit),
                          gridSteps(study, pointer.projector, pointer.snaps));
      return true;
    }

    const std::optional<Vector> x = innerPointUnder(study, pointer, construction.within, handle.point);
    if (!x) return false;
    lit = study.embedding.toView(*x);
    construction.points[handle.ordinal] = *x;
    return true;
  }

  std::optional<Handle> handle_;
  std::optional<Drag> drag_;
  std::unique_ptr<Tool> annotating_;  ///< While a label or an arrow is dragged.
  bool isOnAnnotation_ = false;
  bool isSpatial_ = false;
  bool isRecast_ = false;
};

}  // namespace

std::unique_ptr<Tool> makeEditTool(Workspace& workspace) {
  return std::make_unique<EditTool>(workspace);
}

}  // namespace dikin
