#include "ui/document/view_keeper.h"

#include "core/syntax/dikin_writer.h"
#include "ui/scene/opening_angles.h"

namespace dikin {

ViewKeeper::ViewKeeper() {
  morph_.setDuration(1600);
  morph_.setEasingCurve(QEasingCurve::InOutSine);
  connect(&morph_, &QVariantAnimation::valueChanged, this, [this](const QVariant& morph) {
    if (morph_.state() == QAbstractAnimation::Running)
      change([&](View& view) { view.morph = morph.toDouble(); });
  });
}

ViewKeeper::Lines ViewKeeper::linesOf(const Problem& problem) {
  return {problem.layers ? viewLineText("layers", *problem.layers, problem) : "",
          problem.camera ? viewLineText("camera", *problem.camera, problem) : ""};
}

void ViewKeeper::change(const std::function<void(View&)>& change) {
  const std::string kind = view_.kind;
  change(view_);
  if (view_.kind != kind) morph_.stop();
  emit changed();
}

void ViewKeeper::switchTo(const ViewKind& kind, bool isOn) {
  morph_.stop();
  const double goal = isOn ? 1 : 0;
  change([&](View& view) { view.showOnStage(kind.key, kind.morphs ? view.morphTowards(kind.key) : goal); });
  if (!kind.morphs) return;
  morph_.setStartValue(view_.morph);
  morph_.setEndValue(goal);
  morph_.start();
}

void ViewKeeper::reset() {
  morph_.stop();
  view_ = {};
  lines_.reset();
}

bool ViewKeeper::read(const Problem& problem, bool isOtherSpace) {
  const Lines lines = linesOf(problem);
  if (isOtherSpace) view_.forEachViewport([](Viewport& viewport) { viewport.window.reset(); });
  if (!lines_ || lines_->layers != lines.layers) applyLayersLine(view_, problem.layers);
  const bool isNewCamera = !lines_ || lines_->camera != lines.camera;
  if (isNewCamera) applyCameraLine(view_, problem.camera, problem);
  lines_ = lines;
  return isNewCamera;
}

void ViewKeeper::aimAt(const Study& study, bool mayTurn) {
  if (study.embedding.dimension != 3 || !study.prepared.hasRegion() || (view_.opening && !mayTurn)) return;
  const QPointF angles = openingAngles(study, view_.opening);
  view_.forEachViewport([&](Viewport& viewport) { viewport.opening = angles; });
}

void ViewKeeper::write(Problem& problem, double beat) const {
  if (!lines_) return;
  const bool ownsLayers = linesOf(problem).layers == lines_->layers;
  const bool ownsCamera = linesOf(problem).camera == lines_->camera;
  View said;
  if (ownsLayers) applyLayersLine(said, problem.layers);
  if (ownsCamera) applyCameraLine(said, problem.camera, problem);
  Problem before = problem;
  Problem now = problem;
  storeView(said, before);
  View shown = view_;
  if (problem.isAnnotated()) shown.openingBeat = beat;
  storeView(shown, now);
  if (ownsLayers && linesOf(now).layers != linesOf(before).layers) problem.layers = now.layers;
  if (ownsCamera && linesOf(now).camera != linesOf(before).camera) problem.camera = now.camera;
}

void ViewKeeper::wrote(const Problem& before, const Problem& after) {
  if (!lines_) return;
  if (linesOf(before).layers != linesOf(after).layers) lines_->layers = linesOf(after).layers;
  if (linesOf(before).camera != linesOf(after).camera) lines_->camera = linesOf(after).camera;
}

std::function<std::vector<std::string>(const Problem&)> ViewKeeper::projectionChooser() const {
  return [lines = lines_, shown = view_.shown](const Problem& problem) {
    const View written = viewOf(problem);
    return lines && lines->camera == linesOf(problem).camera ? shown : written.shown;
  };
}

}  // namespace dikin
