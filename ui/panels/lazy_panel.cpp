#include "ui/panels/lazy_panel.h"

#include <QGraphicsOpacityEffect>
#include <utility>

namespace dikin {

LazyPanel::LazyPanel(Workspace& workspace) : workspace_(workspace) {
  connect(&workspace, &Workspace::studyChanged, this, [this] {
    isBehind_ = true;
    catchUp();
  });
  connect(&workspace, &Workspace::playheadChanged, this, &LazyPanel::catchUp);
  // Numbers of an earlier text must not pass for the present one's.
  connect(&workspace, &Workspace::statusChanged, this, [this] {
    if (workspace_.isCurrent() == (graphicsEffect() == nullptr)) return;
    auto* veil = workspace_.isCurrent() ? nullptr : new QGraphicsOpacityEffect;
    if (veil != nullptr) veil->setOpacity(scene().study ? 0.35 : 0);
    setGraphicsEffect(veil);
  });
}

void LazyPanel::showEvent(QShowEvent* /*event*/) {
  catchUp();
}

void LazyPanel::catchUp() {
  if (!isVisible() || !scene().study) return;
  if (std::exchange(isBehind_, false)) rebuild();
  followPlayhead();
}

}  // namespace dikin
