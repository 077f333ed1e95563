#include "ui/window/command_search.h"

#include <QApplication>
#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPointer>
#include <QTreeWidget>

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

struct MenuCommand {
  QPointer<QAction> action;
  QString path;  ///< Of its menu, as in "View ▸ Layers".
};

void collectCommands(const QList<QAction*>& actions, const QString& path,
                     std::vector<MenuCommand>& commands) {
  for (QAction* action : actions) {
    if (action->isSeparator() || !action->isVisible()) continue;
    if (action->menu() == nullptr) {
      commands.push_back({action, path});
      continue;
    }
    emit action->menu()->aboutToShow();  // Some menus fill themselves only then.
    collectCommands(action->menu()->actions(), (path.isEmpty() ? "" : path + " ▸ ") + action->iconText(),
                    commands);
  }
}

class CommandSearch : public QDialog {
 public:
  CommandSearch(std::vector<MenuCommand> commands, QWidget* window)
      : QDialog(window),
        commands_(std::move(commands)),
        words_(described(new QLineEdit, "Words to search for", {})),
        found_(described(new QTreeWidget, "Commands", {})) {
    setWindowTitle("Find a command");
    words_->setPlaceholderText("Type a few letters, such as: export");
    found_->setColumnCount(3);
    found_->setHeaderHidden(true);
    found_->setRootIsDecorated(false);
    found_->setFocusPolicy(Qt::NoFocus);
    found_->setColumnWidth(0, 330);
    found_->setColumnWidth(1, 240);
    setLayout(stacked(QBoxLayout::TopToBottom, {words_, found_}, 12, 8));
    resize(730, 420);

    connect(words_, &QLineEdit::textChanged, this, &CommandSearch::search);
    connect(words_, &QLineEdit::returnPressed, this, &QDialog::accept);
    connect(found_, &QTreeWidget::itemClicked, this, &QDialog::accept);
    search();
  }

  /// Null if nothing was found.
  [[nodiscard]] QAction* chosen() const {
    const QTreeWidgetItem* item = found_->currentItem();
    return item == nullptr ? nullptr : commands_[item->data(0, Qt::UserRole).toUInt()].action.data();
  }

 protected:
  void keyPressEvent(QKeyEvent* event) override {
    const bool movesInList = event->key() == Qt::Key_Up || event->key() == Qt::Key_Down;
    if (!movesInList || found_->currentItem() == nullptr) return QDialog::keyPressEvent(event);
    QTreeWidgetItem* present = found_->currentItem();
    if (QTreeWidgetItem* next =
            event->key() == Qt::Key_Up ? found_->itemAbove(present) : found_->itemBelow(present))
      found_->setCurrentItem(next);
  }

 private:
  /// Those whose title has all the words come first, and then those whose menu or tool tip has them.
  void search() {
    const QStringList words = words_->text().split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString& text) {
      return std::ranges::all_of(
          words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };

    found_->clear();
    for (const bool isInTitle : {true, false}) {
      for (std::size_t k = 0; k < commands_.size(); ++k) {
        const auto& [action, path] = commands_[k];
        if (action && hasAll(action->iconText()) == isInTitle &&
            hasAll(path + ' ' + action->iconText() + ' ' + action->toolTip()))
          list(k);
      }
    }
  }

  void list(std::size_t index) {
    const auto& [action, path] = commands_[index];
    auto* item = new QTreeWidgetItem(
        found_, {action->iconText(), path, action->shortcut().toString(QKeySequence::NativeText)});
    item->setData(0, Qt::UserRole, static_cast<uint>(index));
    item->setToolTip(0, action->toolTip().toHtmlEscaped());
    for (const int column : {1, 2}) item->setForeground(column, palette().placeholderText());
    item->setDisabled(!action->isEnabled());
    if (found_->currentItem() == nullptr && action->isEnabled()) found_->setCurrentItem(item);
  }

  std::vector<MenuCommand> commands_;
  QLineEdit* words_;
  QTreeWidget* found_;
};

}  // namespace

void searchCommands(QMenuBar& menus, QWidget* window) {
  std::vector<MenuCommand> commands;
  collectCommands(menus.actions(), {}, commands);
  CommandSearch search(std::move(commands), window);
  if (search.exec() == QDialog::Accepted && search.chosen() != nullptr && search.chosen()->isEnabled())
    search.chosen()->trigger();
}

}  // namespace dikin
