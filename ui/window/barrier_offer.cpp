#include "ui/window/barrier_offer.h"

#include <QSettings>
#include <QTimer>

#include "ui/window/main_window.h"

namespace dikin {
namespace {

constexpr const char* kPrefersLogKey = "prefers-log-barrier";

}  // namespace

BarrierOffer::BarrierOffer(MainWindow& window, QMenu& menu)
    : QObject(&window),
      window_(window),
      prefersLog_(menu.addAction("Use the lo&g barrier for new and pasted problems", this,
                                 [](bool isOn) { QSettings().setValue(kPrefersLogKey, isOn); })) {
  prefersLog_->setCheckable(true);
  prefersLog_->setChecked(QSettings().value(kPrefersLogKey).toBool());

  Workspace& workspace = window.workspace();
  connect(&workspace, &Workspace::statusChanged, this, &BarrierOffer::consider, Qt::QueuedConnection);
  connect(&workspace.document(), &Document::replaced, this, [this] {
    isExpecting_ = false;
    delete banner_;
  });
}

void BarrierOffer::expectProblem() {
  isExpecting_ = true;
  QTimer::singleShot(0, this, &BarrierOffer::consider);
}

void BarrierOffer::consider() {
  Workspace& workspace = window_.workspace();
  if (!isExpecting_ || !workspace.isCurrent()) return;
  isExpecting_ = false;

  const Problem& problem = workspace.scene().study->written();
  const bool hasDefault =
      problem.options.barrier == Options().barrier && !problem.matrix &&
      !workspace.document().text().contains(QString::fromStdString(problem.options.barrier));
  if (!hasDefault || !methodOf(problem.options).reads("barrier") || workspace.document().isLent()) return;
  if (QSettings().value(kPrefersLogKey).toBool()) return writeLogBarrier();
  if (QSettings().contains(kPrefersLogKey) || banner_) return;

  banner_ = window_.showBanner(
      "This uses the paper's barrier, which gives every constraint a second bound. Most books use the log "
      "barrier.",
      {{"Use the log barrier", [this] { choose(true); }}, {"Keep the paper's", [this] { choose(false); }}});
}

void BarrierOffer::choose(bool prefersLog) {
  QSettings().setValue(kPrefersLogKey, prefersLog);
  prefersLog_->setChecked(prefersLog);
  if (prefersLog) writeLogBarrier();
}

void BarrierOffer::writeLogBarrier() {
  window_.workspace().edit("Use the log barrier",
                           [](Problem& problem) { problem.options.barrier = logBarrier().about.name; });
}

}  // namespace dikin
