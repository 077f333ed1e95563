#include "ui/panels/lazy_panel.h"

#include <utility>

namespace dikin {

LazyPanel::LazyPanel(Workspace& workspace) : workspace_(workspace), veil_(new QWidget(this)) {
  veil_->setAttribute(Qt::WA_TransparentForMouseEvents);
  veil_->setAutoFillBackground(true);
  veil_->hide();
  connect(&workspace, &Workspace::studyChanged, this, &LazyPanel::invalidate);
  connect(&workspace, &Workspace::playheadChanged, this, &LazyPanel::catchUp);
  connect(&workspace, &Workspace::statusChanged, this, &LazyPanel::drawVeil);
}

// Numbers of an earlier text must not pass for the present one's.
void LazyPanel::drawVeil() {
  veil_->setVisible(!workspace_.isCurrent());
  if (workspace_.isCurrent()) return;
  QPalette colours;
  colours.setColor(QPalette::Window, faded(scene().theme.paper(), scene().study ? 0.65 : 1));
  veil_->setPalette(colours);
  veil_->raise();
}

void LazyPanel::resizeEvent(QResizeEvent* /*event*/) {
  veil_->resize(size());
}

void LazyPanel::showEvent(QShowEvent* /*event*/) {
  catchUp();
}

void LazyPanel::invalidate() {
  isBehind_ = true;
  catchUp();
}

void LazyPanel::catchUp() {
  if (!isVisible() || !scene().study) return;
  if (std::exchange(isBehind_, false)) rebuild();
  followPlayhead();
}

}  // namespace dikin
