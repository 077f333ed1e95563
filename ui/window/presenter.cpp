#include "ui/window/presenter.h"

#include "core/notation/math_writer.h"
#include "ui/panels/widgets.h"

namespace dikin {

using Implement = Blackboard::Implement;

Presenter::Presenter(Workspace& workspace, Tutor& tutor, LessonPanel& panel, Stage& stage, QWidget* window)
    : QObject(window),
      workspace_(workspace),
      tutor_(tutor),
      clicker_(new Clicker(workspace, tutor, panel, window)),
      blackboard_(new Blackboard(workspace, stage)),
      drawer_(new Drawer(stage)),
      heading_(plainLabel()) {
  heading_->setObjectName("slide-title");
  heading_->setAlignment(Qt::AlignCenter);
  heading_->setMargin(8);
  heading_->setAutoFillBackground(true);
  heading_->setBackgroundRole(QPalette::Base);
  heading_->hide();
  connect(&tutor, &Tutor::stepChanged, this, &Presenter::showHeading);
}

void Presenter::addActions(QMenu& menu) {
  const auto add = [&](const QString& title, Qt::Key key, const std::function<void(bool)>& use) {
    QAction* action = implements_.emplace_back(menu.addAction(title, key, this, use));
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setToolTip(action->iconText() + ", while presenting (" + action->shortcut().toString() + ")");
    action->setEnabled(false);
    drawer_->addButton(actionButton(action));
    return action;
  };

  for (const auto& [title, key, each] : {std::tuple("P&en", Qt::Key_P, Implement::Pen),
                                         {"E&raser", Qt::Key_E, Implement::Eraser},
                                         {"Spot&light", Qt::Key_S, Implement::Spotlight}}) {
    const Implement implement = each;
    QAction* action = add(
        title, key, [this, implement](bool isOn) { blackboard_->take(isOn ? implement : Implement::None); });
    action->setCheckable(true);
    connect(blackboard_, &Blackboard::implementChanged, action,
            [this, action, implement] { action->setChecked(blackboard_->implement() == implement); });
  }
  add("&Wipe all", Qt::Key_W, [this](bool) { blackboard_->wipe(); });
}

void Presenter::setPresenting(bool isPresenting) {
  isPresenting_ = isPresenting;
  clicker_->setPresenting(isPresenting);
  drawer_->setPresenting(isPresenting);
  blackboard_->take(Implement::None);
  blackboard_->wipe();
  for (QAction* action : std::as_const(implements_)) action->setEnabled(isPresenting);
  showHeading();
}

bool Presenter::takeKey(const QKeySequence& key) {
  if (key == Qt::Key_PageDown || key == Qt::Key_PageUp) {
    clicker_->click(key == Qt::Key_PageDown ? 1 : -1);
    return true;
  }
  if (key == Qt::Key_Escape && blackboard_->implement() != Implement::None) {
    blackboard_->take(Implement::None);
    return true;
  }

  const auto action = std::ranges::find(implements_, key, &QAction::shortcut);
  if (!isPresenting_ || action == implements_.end()) return false;
  (*action)->trigger();
  return true;
}

void Presenter::showHeading() {
  const bool showsSlide = isPresenting_ && tutor_.isActive() && tutor_.lesson().isDeck;
  heading_->setVisible(showsSlide);
  if (!showsSlide) return;

  QFont type = workspace_.scene().theme.font(17);
  type.setBold(true);
  heading_->setFont(type);
  heading_->setText(QString::fromStdString(plainSentence(tutor_.step().title)) +
                    QString(" (%1/%2)").arg(tutor_.index() + 1).arg(tutor_.lesson().steps.size()));
}

}  // namespace dikin
