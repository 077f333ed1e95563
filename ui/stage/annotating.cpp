#include "ui/stage/annotating.h"

#include <QLineF>

#include "core/edit/annotations.h"
#include "core/study/anchors.h"

namespace dikin {
namespace {

/// In whole pixels of the style Screen, to the right and upwards.
Eigen::Vector2d offsetFrom(const QPointF& anchor, const QPointF& middle, double scale) {
  const QPointF offset = (middle - anchor) / scale;
  return {std::round(offset.x()) + 0.0, std::round(-offset.y()) + 0.0};
}

template <typename Line>
Line* lineNumbered(std::vector<Line>& lines, int number) {
  const auto line = std::ranges::find(lines, number, [](const Line& each) { return each.place.line; });
  return line == lines.end() ? nullptr : &*line;
}

/// A drag that rewrites the text from what it was at the press, as one step for Undo.
class AnnotatingTool : public Tool {
 public:
  using Tool::Tool;

  bool press(const Pointer& pointer) override {
    base_ = workspace().snapshot();
    scene_ = workspace().scene();
    group_ = workspace().document().newGroup();
    origin_ = pointer.pixel;
    return takeHold(pointer);
  }

  void drag(const Pointer& pointer) override {
    hasMoved_ = hasMoved_ || (pointer.pixel - origin_).manhattanLength() > 3;
    if (hasMoved_)
      workspace().editFrom(
          base_, action(), [&](Problem& problem) { apply(pointer, problem); }, group_);
  }

  void release() override {
    if (hasMoved_) markDone();
  }

  void abandon() override {
    if (hasMoved_) workspace().document().setText(base_.text, action(), group_);
  }

 protected:
  virtual bool takeHold(const Pointer& pointer) = 0;
  virtual void apply(const Pointer& pointer, Problem& problem) const = 0;
  [[nodiscard]] virtual QString action() const = 0;

  [[nodiscard]] const Scene& sceneAtPress() const { return scene_; }
  [[nodiscard]] QPointF origin() const { return origin_; }
  [[nodiscard]] std::optional<Vector3> pointAtPress(const Anchor& anchor) const {
    return pointOf(anchor, *scene_.study, subjectOf(scene_).moment(scene_));
  }

 private:
  Snapshot base_;
  Scene scene_;
  QPointF origin_;
  int group_ = 0;
  bool hasMoved_ = false;
};

class ArrowTool : public AnnotatingTool {
 public:
  using AnnotatingTool::AnnotatingTool;

  [[nodiscard]] QString hint() const override { return "Drag from the arrow's tail to its head."; }

 private:
  bool takeHold(const Pointer& pointer) override {
    tail_ = anchorUnder(sceneAtPress(), pointer);
    return true;
  }

  void apply(const Pointer& pointer, Problem& problem) const override {
    problem.arrows.push_back({tail_, anchorUnder(sceneAtPress(), pointer, pointAtPress(tail_))});
  }

  [[nodiscard]] QString action() const override { return "Add an arrow"; }

  Anchor tail_;
};

class AnnotationDrag : public AnnotatingTool {
 public:
  using AnnotatingTool::AnnotatingTool;

  [[nodiscard]] QString hint() const override { return {}; }

 private:
  bool takeHold(const Pointer& pointer) override {
    held_ = pointer.annotation.value_or(Mark());
    return !held_.tag.isEmpty();
  }

  void apply(const Pointer& pointer, Problem& problem) const override {
    if (held_.shape == Shape::Text) return moveLabel(pointer, problem);
    if (WrittenArrow* arrow = lineNumbered(problem.arrows, held_.tag.line)) moveNearerEnd(pointer, *arrow);
  }

  void moveLabel(Pointer pointer, Problem& problem) const {
    pointer.pixel += held_.points.boundingRect().center() - origin();
    changeTaggedLabel(problem, held_.tag, [&](WrittenLabel& label) {
      const bool standsFree =
          label.anchor && label.anchor->object.empty() && !pointer.projector.framing().isRecast;
      if (standsFree) {
        standAt(label, *sceneAtPress().study, pointer, pointAtPress(*label.anchor));
      } else {
        label.offset = offsetFrom(held_.tag.anchor, pointer.pixel, sceneAtPress().stageTheme().scale);
      }
    });
  }

  void moveNearerEnd(const Pointer& pointer, WrittenArrow& arrow) const {
    if (pointer.projector.framing().isRecast) return;
    const auto distanceTo = [&](const Anchor& end) {
      const std::optional<Vector3> point = pointAtPress(end);
      return point ? QLineF(pointer.projector.toScreen(*point), origin()).length() : kInfinity;
    };
    Anchor& end = distanceTo(arrow.from) < distanceTo(arrow.to) ? arrow.from : arrow.to;
    end = anchorUnder(sceneAtPress(), pointer, pointAtPress(end));
  }

  [[nodiscard]] QString action() const override {
    return held_.shape == Shape::Text ? "Move a label" : "Move an arrow";
  }

  Mark held_;
};

}  // namespace

Anchor anchorUnder(const Scene& scene, const Pointer& pointer, const std::optional<Vector3>& reference) {
  constexpr double kObjectReach = 9;
  const std::optional<Moment> moment = subjectOf(scene).moment(scene);
  for (const char* object : kAnchorObjects) {
    const std::optional<Vector3> point = pointOf({.object = object}, *scene.study, moment);
    if (point && QLineF(pointer.projector.toScreen(*point), pointer.pixel).length() <=
                     kObjectReach * scene.theme.scale)
      return {.object = object};
  }

  // A grid would hold an arrow away from what it is to point at.
  Pointer exact = pointer;
  exact.snaps = false;
  return {.point = gridPointUnder(*scene.study, exact, reference)};
}

void standAt(WrittenLabel& label, const Study& study, const Pointer& pointer,
             const std::optional<Vector3>& reference) {
  Pointer exact = pointer;
  exact.snaps = false;
  const Vector point = gridPointUnder(study, exact, reference);
  label.anchor = {.point = point};

  // Not every pixel has a point of the problem under it, and the offset makes up for that.
  const Eigen::Vector2d rest = offsetFrom(pointer.projector.toScreen(study.embedding.toView(point)),
                                          pointer.pixel, Styling(study.written()).ready().scale);
  label.offset = rest.norm() < 3 ? Eigen::Vector2d::Zero() : rest;
}

void changeTaggedLabel(Problem& problem, const Tag& tag, const std::function<void(WrittenLabel&)>& change) {
  if (tag.line == 0) return changeLabel(problem, tag.name.toStdString(), change);
  if (WrittenLabel* own = lineNumbered(problem.labels, tag.line)) change(*own);
}

std::unique_ptr<Tool> makeAnnotationDrag(Workspace& workspace) {
  return std::make_unique<AnnotationDrag>(workspace);
}

std::unique_ptr<Tool> makeArrowTool(Workspace& workspace) {
  return std::make_unique<ArrowTool>(workspace);
}

}  // namespace dikin
