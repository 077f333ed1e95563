#include "ui/course/overview.h"

#include <QHeaderView>
#include <QPushButton>

#include "ui/course/progress.h"
#include "ui/panels/widgets.h"

namespace dikin {
namespace {

QString stateOf(const Progress& progress) {
  if (progress.isDone()) return "✓ done";
  return progress.isBegun()
             ? QString("%1 of %2 answered").arg(progress.settledCount()).arg(progress.questions.size())
             : QString();
}

}  // namespace

Overview::Overview(const std::vector<BuiltIn>& lessons, const std::function<void()>& handIn, QWidget* parent)
    : QDialog(parent), tree_(described(new QTreeWidget, "Lessons", {})) {
  setWindowTitle("The course");
  tree_->setColumnCount(2);
  tree_->setHeaderHidden(true);
  tree_->setRootIsDecorated(false);
  tree_->setItemsExpandable(false);
  tree_->header()->setStretchLastSection(false);
  tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
  tree_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
  QFont bold = font();
  bold.setBold(true);
  QTreeWidgetItem* chapter = nullptr;
  int done = 0;
  for (std::size_t k = 0; k < lessons.size(); ++k) {
    if (chapter == nullptr || lessons[k].chapter != lessons[k - 1].chapter) {
      chapter = new QTreeWidgetItem(
          tree_, {QString("Chapter %1: ").arg(tree_->topLevelItemCount() + 1) + lessons[k].chapter});
      chapter->setFont(0, bold);
      chapter->setFlags(Qt::ItemIsEnabled);
    }
    const Progress progress = progressOf(lessons[k].title);
    auto* item =
        new QTreeWidgetItem(chapter, {QString::number(k + 1) + ". " + progress.title, stateOf(progress)});
    for (QTreeWidgetItem* each : {item, chapter}) {
      if (each->data(0, Qt::UserRole).isNull()) each->setData(0, Qt::UserRole, static_cast<uint>(k));
    }
    if (k == 0 || (!progress.isDone() && done == static_cast<int>(k))) tree_->setCurrentItem(item);
    done += static_cast<int>(progress.isDone());
  }
  tree_->expandAll();
  connect(tree_, &QTreeWidget::itemActivated, this, &QDialog::accept);
  QAbstractButton* open = pushButton("Open", "Begin this lesson, or go on with it", [this] { accept(); });
  auto* buttons =
      stacked(QBoxLayout::LeftToRight, {pushButton("Hand in…", "Write your answers to a file", handIn),
                                        nullptr, pushButton("Close", {}, [this] { reject(); }), open});
  setLayout(stacked(
      QBoxLayout::TopToBottom,
      {plainLabel(QString("%1 of %2 lessons are done. Each takes about ten minutes, with pen and paper.")
                      .arg(done)
                      .arg(lessons.size())),
       tree_, holding(buttons)},
      10, 8));
  qobject_cast<QPushButton*>(open)->setDefault(true);
  resize(40 * fontMetrics().height(), 38 * fontMetrics().height());
}

}  // namespace dikin
