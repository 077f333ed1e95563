#include "ui/document/slider_keeper.h"

#include <QScopedValueRollback>

#include "core/edit/rewrite.h"
#include "core/explore/sliding.h"
#include "ui/scene/staging.h"

namespace dikin {

SliderKeeper::SliderKeeper(Workspace& workspace)
    : workspace_(workspace), locusFinder_(this, [&workspace](const QString& reason) {
        emit workspace.noted("The parameter could not be traced: " + reason);
      }) {
  connect(&workspace, &Workspace::aboutToRead, this, [this] {
    isOursToMend_ = isWriting_;
    if (isWriting_) return;
    group_ = 0;
    workspace_.leaveParameterToText();
  });
  connect(&workspace.document(), &Document::replaced, this, [this] {
    base_ = {};
    isOursToMend_ = false;
    locusKey_.clear();
  });
  connect(&workspace, &Workspace::statusChanged, this, &SliderKeeper::followText);
  connect(&workspace, &Workspace::playheadChanged, this, &SliderKeeper::followPlayhead);
  connect(&workspace.playback(), &Playback::playingChanged, this, &SliderKeeper::followPlayhead);
  connect(&workspace, &Workspace::viewChanged, this, &SliderKeeper::findLocus);
}

void SliderKeeper::followText() {
  if (workspace_.solver().isBusy()) return;
  if (workspace_.problem()) {
    base_ = {workspace_.document().text(), workspace_.problem()};
    parameters_ = base_.problem->parameters;
  } else if (!base_.problem) {
    parameters_.clear();
  }
  emit changed();
  findLocus();
}

void SliderKeeper::followPlayhead() {
  const Scene& scene = workspace_.scene();
  // A slow problem is solved for as many values as there is time for, and for the last one.
  if (!scene.slid || isWriting_ || (workspace_.solver().isBusy() && workspace_.playback().isPlaying()))
    return;
  const auto written = std::ranges::find(parameters_, scene.slid->name, &Parameter::name);
  if (written != parameters_.end() && written->value != scene.slid->value) write(Parameter(*scene.slid));
}

void SliderKeeper::write(const Parameter& parameter) {
  const Snapshot base = isOursToMend_ ? base_ : workspace_.snapshot();
  if (!base.problem) return;
  if (group_ == 0) group_ = workspace_.document().newGroup();

  Problem edited = *base.problem;
  if (isOursToMend_) edited.parameters = parameters_;
  adoptParameter(edited, parameter);
  parameters_ = edited.parameters;

  const QScopedValueRollback writing(isWriting_, true);
  workspace_.editFrom(
      base, "Change " + QString::fromStdString(parameter.name),
      [&](Problem& problem) {
        for (const Parameter& each : edited.parameters) adoptParameter(problem, each);
      },
      group_);
  emit changed();
}

void SliderKeeper::set(const Parameter& parameter) {
  workspace_.leaveParameterToText();
  if (!isGripped_) group_ = 0;
  write(parameter);
  if (!isGripped_) group_ = 0;
}

void SliderKeeper::grip() {
  isGripped_ = true;
  group_ = 0;
  const Scene& scene = workspace_.scene();
  if (!scene.study || !scene.view.follow || !scene.view.kind.empty()) return;
  const Hold hold{parameterSubject().whole(scene), scene.view.beside.has_value()};
  if (scene.study->embedding.kind != EmbeddingKind::Graph)
    workspace_.changeOverlay([&](Overlay& overlay) { overlay.held = hold; });
}

void SliderKeeper::release() {
  isGripped_ = false;
  group_ = 0;
  workspace_.changeOverlay([](Overlay& overlay) { overlay.held.reset(); });
}

void SliderKeeper::togglePlaying(std::size_t parameter) {
  const Scene& scene = workspace_.scene();
  const bool isPlaying = workspace_.playback().isPlaying() && plays(scene, parameterSubject()) &&
                         scene.view.parameter == parameter;
  workspace_.changeView([&](View& view) {
    view.subject = parameterSubject().about.key;
    view.parameter = parameter;
  });
  workspace_.playback().setPlaying(!isPlaying);
}

void SliderKeeper::findLocus() {
  const Scene& scene = workspace_.scene();
  if (!workspace_.isCurrent() || !base_.problem) return;
  const std::optional<Parameter> played = parameterOf(scene);

  // The locus depends on the whole text, but for this parameter's value.
  std::string key;
  if (played && needsLocus(scene)) {
    Problem others = *base_.problem;
    adoptParameter(others, slidTo(*played, 0));
    key = played->name + '\n' + rewrite(base_.text.toStdString(), *base_.problem, others);
    for (const std::string& name : scene.view.shown) key += name;
  }
  if (std::exchange(locusKey_, key) == key) return;

  locusFinder_.cancel();
  workspace_.setLocus(nullptr);
  if (!played || key.empty()) return;
  locusFinder_.start([this, problem = base_.problem, parameter = *played,
                      shown = scene.view.shown](const Monitor& monitor) -> Worker::Delivery {
    return [this, locus = std::make_shared<const Locus>(locusOf(*problem, parameter, shown, monitor))] {
      workspace_.setLocus(locus);
    };
  });
}

}  // namespace dikin
