#include "ui/document/rotation.h"

#include <QScopedValueRollback>
#include <numbers>

#include "core/edit/gestures.h"
#include "ui/scene/framing.h"

namespace dikin {
namespace {

constexpr double kSecondsPerTurn = 12;
constexpr double kTracesPerTurn = 60;

}  // namespace

Rotation::Rotation(Workspace& workspace) : workspace_(workspace) {
  timer_.setInterval(16);
  connect(&timer_, &QTimer::timeout, this,
          [this] { advance(std::min(0.1, static_cast<double>(clock_.restart()) / 1000)); });
  // The traces belong to one region, so any other edit ends them.
  connect(&workspace.document(), &Document::textChanged, this, [this] {
    if (isEditing_) return;
    setRunning(false);
    if (!workspace_.scene().traces.empty()) workspace_.setTraces({});
  });
}

bool Rotation::isPossible() const {
  const auto& problem = workspace_.problem();
  return problem && workspace_.scene().study && problem->objective.degree() <= 1 &&
         problem->variableCount() >= 2;
}

void Rotation::setRunning(bool isRunning) {
  isRunning = isRunning && isPossible();
  if (isRunning != timer_.isActive()) {
    if (isRunning) {
      base_ = workspace_.snapshot();
      group_ = workspace_.document().newGroup();
      turns_ = 0;
      clock_.start();
      workspace_.setTraces({});
    }
    isRunning ? timer_.start() : timer_.stop();
    workspace_.changeOverlay([&](Overlay& overlay) {
      overlay.held = isRunning ? std::optional(Hold{fitFraming(*workspace_.scene().study)}) : std::nullopt;
    });
  }
  emit runningChanged(isRunning);
}

void Rotation::keepTrace() {
  const Scene& scene = workspace_.scene();
  if (!workspace_.hasRun() || scene.study->path.points.empty() ||
      static_cast<double>(scene.traces.size()) > turns_ * kTracesPerTurn)
    return;
  Curve curve;
  for (const PathPoint& point : scene.study->path.points)
    curve.push_back(scene.study->embedding.toView(point.position.x));
  auto traces = scene.traces;
  traces.push_back(std::make_shared<const Curve>(std::move(curve)));
  workspace_.setTraces(std::move(traces));
}

void Rotation::advance(double seconds) {
  if (!isRunning() || workspace_.solver().isBusy()) return;
  keepTrace();
  turns_ += seconds / kSecondsPerTurn;
  const QScopedValueRollback editing(isEditing_, true);
  workspace_.editFrom(
      base_, "Rotate the objective",
      [this](Problem& problem) {
        if (turns_ < 1) rotateObjective(problem, 2 * std::numbers::pi * turns_);
      },
      group_);
  if (turns_ >= 1) setRunning(false);
}

}  // namespace dikin
