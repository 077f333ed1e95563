#include "ui/panels/iteration_table.h"

#include <QHeaderView>
#include <QScopedValueRollback>

#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {

class IterationTable::Model : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  void show(std::shared_ptr<const Study> study, const Notation& notation) {
    beginResetModel();
    study_ = std::move(study);
    notation_ = notation;
    headers_ = QStringList{"event",     "outer", "inner", QString::fromStdString(notation.write("⟨μ⟩")),
                           "objective", "gap",   "‖p‖",   "α"};
    for (const Quantity& quantity : study_->method().quantities)
      headers_ << QString::fromStdString(notation.write(quantity.label));
    for (const Range& variable : study_->problem().variables) headers_ << symbolText(variable.name);
    endResetModel();
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return study_ ? static_cast<int>(study_->run.events.size()) : 0;
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(headers_.size());
  }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    if (role == Qt::ToolTipRole && orientation == Qt::Vertical) return "The steps so far";
    if (role != Qt::DisplayRole) return {};
    return orientation == Qt::Horizontal ? headers_[section]
                                         : QString::number(study_->run.events[section].steps);
  }

  [[nodiscard]] QVariant data(const QModelIndex& cell, int role) const override {
    if (role == Qt::TextAlignmentRole) return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role != Qt::DisplayRole) return {};
    const Event& event = study_->run.events[cell.row()];
    QStringList fixed = {
        QString::fromUtf8(nameOf(event.kind)), QString::number(event.outer),
        QString::number(event.inner),          numberText(notation_.of(event.mu)),
        numberText(event.objective, 10),       numberText(event.gap, 3),
        numberText(event.decrement),           event.isMove() ? numberText(event.alpha) : ""};
    for (const Quantity& quantity : study_->method().quantities)
      fixed << numberText(quantity.at(event, study_->problem().options));
    return cell.column() < fixed.size() ? fixed[cell.column()]
                                        : numberText(event.position.x[cell.column() - fixed.size()], 9);
  }

 private:
  std::shared_ptr<const Study> study_;
  Notation notation_;
  QStringList headers_;
};

IterationTable::IterationTable(Workspace& workspace)
    : LazyPanel(workspace),
      model_(new Model(this)),
      view_(described(new QTableView, "Iterations", "Click a row to show that moment of the run")) {
  setLayout(stacked(QBoxLayout::TopToBottom, {view_}));
  view_->setObjectName("iterations");
  view_->setModel(model_);
  view_->setSelectionBehavior(QAbstractItemView::SelectRows);
  view_->setSelectionMode(QAbstractItemView::SingleSelection);
  view_->horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance("−8.88888888×10⁻⁸⁸") + 8);
  makeCompact(*view_);
  connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
          [this](const QItemSelection& selection) {
            if (isFollowing_ || selection.isEmpty()) return;
            const QScopedValueRollback following(isFollowing_, true);
            this->workspace().showRunAt(selection.front().top());
          });
}

void IterationTable::rebuild() {
  model_->show(scene().study, scene().notation());
  for (const int column : {0, 1, 2})
    view_->setColumnWidth(column, fontMetrics().horizontalAdvance("newton") + 20);
}

void IterationTable::followPlayhead() {
  if (isFollowing_) return;
  const QScopedValueRollback following(isFollowing_, true);
  view_->selectRow(static_cast<int>(scene().time));
}

}  // namespace dikin
