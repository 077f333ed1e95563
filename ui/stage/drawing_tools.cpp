#include <QLineF>

#include "core/edit/ellipses.h"
#include "core/edit/gestures.h"
#include "ui/stage/tool.h"

namespace dikin {
namespace {

/// Collects clicks on the grid of a flat picture, and shows them as a draft.
class ClickingTool : public Tool {
 public:
  using Tool::Tool;

  void hover(const Pointer& pointer) override {
    if (pointer.projector.isSpatial()) return;
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.draft.clear();
      for (const Vector& point : points_) overlay.draft.push_back(study().embedding.toView(point));
      overlay.draft.push_back(study().embedding.toView(gridPoint(pointer)));
    });
  }

  void abandon() override { markDone(); }

 protected:
  void addPoint(const Pointer& pointer) {
    const Vector point = gridPoint(pointer);
    if (points_.empty() || points_.back() != point) points_.push_back(point);
    steps_ = gridSteps(study(), pointer.projector, pointer.snaps);
    hover(pointer);
  }
  [[nodiscard]] const std::vector<Vector>& points() const { return points_; }
  [[nodiscard]] const Vector& steps() const { return steps_; }

 private:
  [[nodiscard]] Vector gridPoint(const Pointer& pointer) const {
    return study()
        .ownAt(pointer.projector.sightThrough(pointer.pixel).origin)
        .binaryExpr(gridSteps(study(), pointer.projector, pointer.snaps), &roundedTo);
  }

  std::vector<Vector> points_;
  Vector steps_;
};

class PolygonTool : public ClickingTool {
 public:
  using ClickingTool::ClickingTool;

  bool press(const Pointer& pointer) override {
    const bool closes =
        points().size() >= 3 &&
        QLineF(pointer.projector.toScreen(study().embedding.toView(points()[0])), pointer.pixel).length() <
            10;
    closes ? finish() : addPoint(pointer);
    return true;
  }

  void finish() override {
    workspace().edit("Draw a polygon", [this](Problem& problem) {
      if (points().size() >= 3 && setPolygon(problem, points(), steps())) markDone();
    });
  }

  [[nodiscard]] QString hint() const override {
    return points().size() < 3
               ? "Click the corners of the new region. Escape cancels."
               : "Click the first corner or press Enter to finish. The region is the corners' convex hull.";
  }
};

class ConstraintTool : public ClickingTool {
 public:
  using ClickingTool::ClickingTool;

  void hover(const Pointer& pointer) override {
    if (!pointer.projector.isSpatial()) return ClickingTool::hover(pointer);
    const Curve corners = cornersOf(study());
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.handles = corners;
      overlay.litHandle = cornerAt(corners, pointer);
    });
  }

  bool press(const Pointer& pointer) override {
    if (pointer.projector.isSpatial()) return cutCorner(pointer);
    addPoint(pointer);
    if (points().size() < 2) return true;
    const Vector kept = study().prepared.hasRegion()
                            ? study().ownAt(study().embedding.toView(study().setup().centre->position().x))
                            : study().ownAt(study().region.box.center());
    workspace().edit("Add a constraint", [&](Problem& problem) {
      addLine(problem, points()[0], points()[1], kept, steps());
      keepStartInside(problem, steps());
    });
    markDone();
    return true;
  }

  [[nodiscard]] QString hint() const override {
    if (study().embedding.dimension == 3) return "Click a corner to cut it off. Escape cancels.";
    return points().empty() ? "Click two points of the new constraint's line."
                            : "Click the second point. The side with the centre is kept.";
  }

 private:
  static Curve cornersOf(const Study& study) {
    Curve corners;
    for (const Face& face : facesOf(study.region.inequalities, grown(study.region.box, 0.01), 3)) {
      std::ranges::copy(face.outline(), std::back_inserter(corners));
    }
    return corners;
  }

  static std::optional<Vector3> cornerAt(const Curve& corners, const Pointer& pointer) {
    const auto distance = [&](const Vector3& corner) {
      return QLineF(pointer.projector.toScreen(corner), pointer.pixel).length();
    };
    const auto nearest = std::ranges::min_element(corners, {}, distance);
    return nearest != corners.end() && distance(*nearest) < 16 ? std::optional(*nearest) : std::nullopt;
  }

  bool cutCorner(const Pointer& pointer) {
    const std::optional<Vector3> corner = cornerAt(cornersOf(study()), pointer);
    if (!corner) return false;
    const HalfSpace cut = cornerCut(study().region.inequalities, *corner, study().region.bounds);
    const Vector steps = gridSteps(study(), pointer.projector, false);
    workspace().edit("Cut off a corner", [&](Problem& problem) {
      addCut(problem, cut.normal, cut.level / cut.normal.squaredNorm() * cut.normal, 5 * steps);
      keepStartInside(problem, steps);
    });
    markDone();
    return true;
  }
};

class EllipseTool : public Tool {
 public:
  using Tool::Tool;

  bool press(const Pointer& pointer) override {
    centre_ = gridPointUnder(study(), pointer, std::nullopt);
    base_ = workspace().snapshot();
    group_ = workspace().document().newGroup();
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.held = {pointer.projector.framing(), pointer.hasBeside};
    });
    return true;
  }

  void drag(const Pointer& pointer) override {
    if (!base_.problem) return;
    const Vector steps = gridSteps(study(), pointer.projector, pointer.snaps);
    const Vector reach = (gridPointUnder(study(), pointer, std::nullopt) - centre_).cwiseAbs();
    const Vector lengths = pointer.isShifted ? Vector(reach.binaryExpr(steps, &roundedTo))
                                             : Vector::Constant(2, roundedTo(reach.norm(), steps.minCoeff()));
    if (lengths.minCoeff() == 0) return;
    hasDrawn_ = true;
    workspace().editFrom(
        base_, "Draw a circle",
        [&](Problem& problem) {
          addEllipse(problem, centre_, lengths);
          keepStartInside(problem, steps);
        },
        group_);
  }

  void release() override {
    workspace().changeOverlay([](Overlay& overlay) { overlay.held.reset(); });
    if (hasDrawn_) markDone();
  }

  void abandon() override {
    if (hasDrawn_) workspace().document().setText(base_.text, "Draw a circle", group_);
    release();
  }

  [[nodiscard]] QString hint() const override {
    return "Drag from the centre to the rim. With Shift, drag to a corner of an ellipse's box.";
  }

 private:
  Vector centre_;
  Snapshot base_;
  int group_ = 0;
  bool hasDrawn_ = false;
};

}  // namespace

std::unique_ptr<Tool> makeEllipseTool(Workspace& workspace) {
  return std::make_unique<EllipseTool>(workspace);
}

std::unique_ptr<Tool> makePolygonTool(Workspace& workspace) {
  return std::make_unique<PolygonTool>(workspace);
}

std::unique_ptr<Tool> makeConstraintTool(Workspace& workspace) {
  return std::make_unique<ConstraintTool>(workspace);
}

}  // namespace dikin
