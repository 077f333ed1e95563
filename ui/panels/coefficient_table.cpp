#include "ui/panels/coefficient_table.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>

#include "core/edit/table.h"
#include "core/edit/variables.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {

class CoefficientTable::Model : public QAbstractTableModel {
 public:
  explicit Model(CoefficientTable* table) : QAbstractTableModel(table), table_(*table) {}

  [[nodiscard]] const Problem* problem() const { return problem_.get(); }

  void show(const std::shared_ptr<const Problem>& problem) {
    const bool isSameShape = problem_ && problem && tableRows(*problem_) == tableRows(*problem) &&
                             tableColumns(*problem_) == tableColumns(*problem);
    if (!isSameShape) beginResetModel();
    problem_ = problem;
    if (!isSameShape) return endResetModel();
    emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
    emit headerDataChanged(Qt::Horizontal, 0, columnCount({}) - 1);
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return problem_ ? static_cast<int>(tableRows(*problem_)) : 0;
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return problem_ ? static_cast<int>(tableColumns(*problem_)) : 0;
  }

  [[nodiscard]] QVariant data(const QModelIndex& cell, int role) const override {
    if (role == Qt::TextAlignmentRole && cell.column() > 0) return Qt::AlignCenter;
    if (role == Qt::BackgroundRole && !isCellEditable(*problem_, cell.row(), cell.column()))
      return table_.palette().window();
    if (role != Qt::DisplayRole && role != Qt::EditRole) return {};
    return QString::fromStdString(cellText(*problem_, cell.row(), cell.column()));
  }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal || !problem_) return {};
    if (section >= 1 && section <= problem_->variableCount())
      return symbolText(problem_->variables[section - 1].name);
    return section == columnCount({}) - 1 ? "side" : "";
  }

  [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& cell) const override {
    return QAbstractTableModel::flags(cell).setFlag(
        Qt::ItemIsEditable, cell.isValid() && isCellEditable(*problem_, cell.row(), cell.column()));
  }

  bool setData(const QModelIndex& cell, const QVariant& value, int /*role*/) override {
    return table_.edit("Edit the table", [&](Problem& problem) {
      setCell(problem, cell.row(), cell.column(), value.toString().toStdString());
    });
  }

 private:
  CoefficientTable& table_;
  std::shared_ptr<const Problem> problem_;
};

CoefficientTable::CoefficientTable(Workspace& workspace)
    : workspace_(workspace),
      model_(new Model(this)),
      view_(described(new QTableView, "Coefficients", "Type in a cell, or paste a block from a spreadsheet")),
      message_(plainLabel()) {
  view_->setObjectName("coefficients");
  view_->setModel(model_);
  view_->verticalHeader()->hide();
  view_->horizontalHeader()->setMinimumSectionSize(44);
  view_->setSelectionMode(QAbstractItemView::ContiguousSelection);
  view_->installEventFilter(this);
  makeCompact(*view_);
  setFocusProxy(view_);
  message_->hide();
  auto* add =
      pushButton("Add constraint", "Add a constraint", [this] { edit("Add a constraint", appendRow); });
  auto* remove = pushButton("Delete constraint", "Delete the selected constraint", [this] { deleteRow(); });
  auto* addColumn =
      pushButton("Add variable", "Add a column", [this] { edit("Add a variable", appendVariable); });
  auto* removeColumn = pushButton("Delete variable", "Delete the selected column", [this] {
    const int variable = view_->currentIndex().column() - 1;
    edit("Delete a variable", [&](Problem& problem) { removeVariable(problem, variable); });
  });
  setLayout(stacked(QBoxLayout::TopToBottom,
                    {view_, message_, holding(stacked(QBoxLayout::LeftToRight, {add, remove})),
                     holding(stacked(QBoxLayout::LeftToRight, {addColumn, removeColumn}))},
                    2, 2));
  connect(&workspace, &Workspace::statusChanged, this, &CoefficientTable::refresh);
}

void CoefficientTable::showEvent(QShowEvent* /*event*/) {
  refresh();
}

void CoefficientTable::refresh() {
  if (!isVisible()) return;
  model_->show(workspace_.problem());
  if (model_->columnCount({}) < 30) view_->resizeColumnsToContents();
  message_->setVisible(workspace_.problem() == nullptr);
  message_->setText("The table appears once the text can be read.");
  setTextColour(*message_, workspace_.scene().theme.error());
}

bool CoefficientTable::edit(const QString& action, const Workspace::Change& change) {
  try {
    workspace_.edit(action, change);
    return true;
  } catch (const InputError& error) {
    message_->setText(QString("Not changed: ") + error.what());
    message_->show();
    return false;
  }
}

void CoefficientTable::deleteRow() {
  const int row = view_->currentIndex().row() - 1;
  edit("Delete a constraint", [&](Problem& problem) {
    if (row < 0 || row >= std::ssize(problem.rows)) throw InputError("select a constraint's row first");
    problem.rows.erase(problem.rows.begin() + row);
  });
}

void CoefficientTable::copySelection() const {
  const QItemSelection selection = view_->selectionModel()->selection();
  if (selection.isEmpty()) return;
  const QItemSelectionRange& range = selection.front();
  QApplication::clipboard()->setText(QString::fromStdString(
      copyBlock(*model_->problem(), range.top(), range.left(), range.height(), range.width())));
}

bool CoefficientTable::eventFilter(QObject* /*watched*/, QEvent* event) {
  const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
  if (key == nullptr || model_->problem() == nullptr) return false;
  if (key->matches(QKeySequence::Copy)) {
    copySelection();
    return true;
  }
  if (!key->matches(QKeySequence::Paste)) return false;
  const QItemSelection selection = view_->selectionModel()->selection();
  const QModelIndex corner =
      selection.isEmpty() ? model_->index(0, 1) : QModelIndex(selection.front().topLeft());
  edit("Paste", [&](Problem& problem) {
    pasteBlock(problem, corner.row(), corner.column(), QApplication::clipboard()->text().toStdString());
  });
  return true;
}

}  // namespace dikin
