#include "core/edit/gestures.h"
#include "core/prepare/point_checks.h"
#include "ui/stage/tool.h"

namespace dikin {
namespace {

/// An affine hull has no box of its own to draw in.
GeodesicSpace chosenSpace(const Scene& scene) {
  return scene.study->embedding.kind == EmbeddingKind::Hull
             ? GeodesicSpace::Feasible
             : spaceFor(scene.study->prepared, scene.view.within);
}

void showGeodesics(Workspace& workspace) {
  workspace.changeView([&](View& view) {
    if (view.layers) view.layers->set(Layer::Geodesics, true);
  });
  workspace.runMarker();
}

QString placeHint(const Scene& scene) {
  return chosenSpace(scene) == GeodesicSpace::Box ? "inside the box" : "inside the feasible set";
}

class GeodesicTool : public Tool {
 public:
  using Tool::Tool;

  void hover(const Pointer& pointer) override {
    const auto x = innerPointUnder(study(), pointer, chosenSpace(workspace().scene()));
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.draft.clear();
      for (const auto& end : {from_, x}) {
        if (end) overlay.draft.push_back(study().embedding.toView(*end));
      }
    });
  }

  bool press(const Pointer& pointer) override {
    const GeodesicSpace within = chosenSpace(workspace().scene());
    const auto x = innerPointUnder(study(), pointer, within);
    if (!x) return false;
    if (from_ && *from_ != *x) {
      const Construction request{.points = {*from_, *x}, .within = within};
      workspace().edit("Add a geodesic", [&](Problem& problem) { problem.constructions.push_back(request); });
      showGeodesics(workspace());
      markDone();
    }
    from_ = x;
    return true;
  }

  void abandon() override { markDone(); }

  [[nodiscard]] QString hint() const override {
    return QString("Click the geodesic's %1, %2.")
        .arg(from_ ? "end" : "start", placeHint(workspace().scene()));
  }

 private:
  std::optional<Vector> from_;
};

class ShootTool : public Tool {
 public:
  using Tool::Tool;

  bool press(const Pointer& pointer) override {
    const auto x = innerPointUnder(study(), pointer, chosenSpace(workspace().scene()));
    if (!x) return false;
    request_ = {
        .kind = Construction::Kind::Shot, .points = {*x, {}}, .within = chosenSpace(workspace().scene())};
    base_ = workspace().snapshot();
    group_ = workspace().document().newGroup();
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.held = {pointer.projector.framing(), pointer.hasBeside};
    });
    return true;
  }

  void drag(const Pointer& pointer) override {
    const Vector3 tip =
        pointUnder(study(), pointer.projector, pointer.pixel, study().embedding.toView(request_.points[0]));
    request_.points[1] = settledVelocity(study().written(), request_.points[0], study().ownAt(tip),
                                         gridSteps(study(), pointer.projector, pointer.snaps));
    workspace().editFrom(
        base_, "Shoot a geodesic",
        [this](Problem& problem) {
          if (!request_.points[1].isZero(0)) problem.constructions.push_back(request_);
        },
        group_);
  }

  void release() override {
    workspace().changeOverlay([](Overlay& overlay) { overlay.held.reset(); });
    if (request_.points[1].isZero(0)) return;
    showGeodesics(workspace());
    markDone();
  }

  void abandon() override {
    if (base_.problem) workspace().document().setText(base_.text, "Shoot a geodesic", group_);
    markDone();
  }

  [[nodiscard]] QString hint() const override {
    return "Press " + placeHint(workspace().scene()) + ", and drag out the velocity.";
  }

 private:
  Construction request_;
  Snapshot base_;
  int group_ = 0;
};

class ProbeTool : public Tool {
 public:
  using Tool::Tool;

  void hover(const Pointer& pointer) override {
    workspace().changeOverlay(
        [&](Overlay& overlay) { overlay.probe = pointUnder(study(), pointer.projector, pointer.pixel); });
  }
  bool press(const Pointer& /*pointer*/) override { return false; }
  void abandon() override { markDone(); }
  [[nodiscard]] QString hint() const override {
    return "Point inside the region for the ellipsoid and the Newton direction there. Escape ends.";
  }
};

}  // namespace

std::unique_ptr<Tool> makeGeodesicTool(Workspace& workspace) {
  return std::make_unique<GeodesicTool>(workspace);
}

std::unique_ptr<Tool> makeShootTool(Workspace& workspace) {
  return std::make_unique<ShootTool>(workspace);
}

std::unique_ptr<Tool> makeProbeTool(Workspace& workspace) {
  return std::make_unique<ProbeTool>(workspace);
}

}  // namespace dikin
