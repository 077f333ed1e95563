#include "core/edit/gestures.h"
#include "ui/panels/layers_panel.h"
#include "ui/stage/tool.h"

namespace dikin {
namespace {

// A new figure is always measured in the whole barrier's metric, which is the one whose ellipsoid is on the
// screen.

/// Plays the figure that was added last.
void playNewest(Workspace& workspace, const Subject& subject) {
  workspace.changeView([&](View& view) {
    view.subject = subject.about.key;
    view.figure.reset();
    if (view.layers) view.layers->set(Layer::Geodesics, true);
  });
  if (&subject == &triangleSubject() && whyUnavailable(Layer::Curvature, *workspace.scene().study).isEmpty())
    showLayer(workspace, Layer::Curvature, true);
}

/// Takes one click for each point of a figure.
class PointsTool : public Tool {
 public:
  PointsTool(Workspace& workspace, const Subject& subject, Construction::Kind kind, QStringList namesOfPoints)
      : Tool(workspace),
        subject_(subject),
        drawn_{.kind = kind, .within = GeodesicSpace::Feasible},
        names_(std::move(namesOfPoints)) {}

  void hover(const Pointer& pointer) override {
    const auto x = innerPointUnder(study(), pointer, drawn_.within);
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.draft.clear();
      for (const Vector& point : drawn_.points) overlay.draft.push_back(study().embedding.toView(point));
      if (x) overlay.draft.push_back(study().embedding.toView(*x));
    });
  }

  bool press(const Pointer& pointer) override {
    const auto x = innerPointUnder(study(), pointer, drawn_.within);
    if (!x) return false;
    // The text may have gained or lost a variable since the last click.
    std::erase_if(drawn_.points, [&](const Vector& point) { return point.size() != x->size(); });
    if (std::ranges::count(drawn_.points, *x) == 0) drawn_.points.push_back(*x);
    if (std::ssize(drawn_.points) < names_.size()) return true;

    workspace().edit("Add a " + QString::fromStdString(drawn_.keyword()),
                     [&](Problem& problem) { problem.constructions.push_back(drawn_); });
    playNewest(workspace(), subject_);
    markDone();
    return true;
  }

  void abandon() override { markDone(); }

  [[nodiscard]] QString hint() const override {
    return "Click " + names_.value(std::ssize(drawn_.points)) + ", inside the region.";
  }

 private:
  const Subject& subject_;
  Construction drawn_;
  QStringList names_;
};

/// Drags a vector out of a point.
class VectorTool : public Tool {
 public:
  VectorTool(Workspace& workspace, const Subject& subject, Construction::Kind kind, QString nameOfVector)
      : Tool(workspace),
        subject_(subject),
        drawn_{.kind = kind, .within = GeodesicSpace::Feasible},
        name_(std::move(nameOfVector)) {}

  bool press(const Pointer& pointer) override {
    const auto x = innerPointUnder(study(), pointer, drawn_.within);
    if (!x) return false;
    drawn_.points = {*x, {}};
    base_ = workspace().snapshot();
    group_ = workspace().document().newGroup();
    workspace().changeOverlay([&](Overlay& overlay) {
      overlay.held = {pointer.projector.framing(), pointer.hasBeside};
    });
    return true;
  }

  void drag(const Pointer& pointer) override {
    const Vector& from = drawn_.points[0];
    const Vector3 tip = pointUnder(study(), pointer.projector, pointer.pixel, study().embedding.toView(from));
    drawn_.points[1] = settledVelocity(study().written(), from, study().ownAt(tip),
                                       gridSteps(study(), pointer.projector, pointer.snaps));

    const auto add = [this](Problem& problem) {
      if (hasVector()) problem.constructions.push_back(drawn_);
    };
    workspace().editFrom(base_, action(), add, group_);
    if (hasVector()) playNewest(workspace(), subject_);
  }

  void release() override {
    workspace().changeOverlay([](Overlay& overlay) { overlay.held.reset(); });
    if (hasVector()) markDone();
  }

  void abandon() override {
    if (base_.problem) workspace().document().setText(base_.text, action(), group_);
    markDone();
  }

  [[nodiscard]] QString hint() const override {
    return "Press inside the region, and drag out " + name_ + ".";
  }

 private:
  [[nodiscard]] bool hasVector() const { return !drawn_.points[1].isZero(0); }
  [[nodiscard]] QString action() const { return "Add a " + QString::fromStdString(drawn_.keyword()); }

  const Subject& subject_;
  Construction drawn_;
  QString name_;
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
    return "Point inside the region to see the ellipsoid and the Newton direction there. Press Escape to "
           "stop.";
  }
};

}  // namespace

std::unique_ptr<Tool> makeGeodesicTool(Workspace& workspace) {
  return std::make_unique<PointsTool>(workspace, geodesicSubject(), Construction::Kind::Geodesic,
                                      QStringList{"the geodesic's start", "the geodesic's end"});
}

std::unique_ptr<Tool> makeTriangleTool(Workspace& workspace) {
  return std::make_unique<PointsTool>(
      workspace, triangleSubject(), Construction::Kind::Triangle,
      QStringList{"the triangle's first corner", "the second corner", "the third corner"});
}

std::unique_ptr<Tool> makeShootTool(Workspace& workspace) {
  return std::make_unique<VectorTool>(workspace, geodesicSubject(), Construction::Kind::Shot, "the velocity");
}

std::unique_ptr<Tool> makeMoveTool(Workspace& workspace) {
  return std::make_unique<VectorTool>(workspace, moveSubject(), Construction::Kind::Move, "the vector d");
}

std::unique_ptr<Tool> makeProbeTool(Workspace& workspace) {
  return std::make_unique<ProbeTool>(workspace);
}

}  // namespace dikin
