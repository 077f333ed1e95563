#include "ui/panels/answer_panel.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <utility>

#include "core/dual/answer.h"
#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {

class AnswerPanel::Model : public QAbstractTableModel {
 public:
  Model(const Scene& scene, QObject* parent) : QAbstractTableModel(parent), scene_(scene) {}

  /// For weights, each state's multiplier is its weight.
  void reset(std::vector<ConstraintState> states, bool areWeights) {
    beginResetModel();
    study_ = scene_.study;
    states_ = std::move(states);
    areWeights_ = areWeights;
    endResetModel();
  }
  /// The same rows with other numbers.
  void refill(std::vector<ConstraintState> states) {
    states_ = std::move(states);
    emit dataChanged(index(0, 1), index(rowCount({}) - 1, columnCount({}) - 1));
  }
  [[nodiscard]] const std::vector<ConstraintState>& states() const { return states_; }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override {
    return static_cast<int>(states_.size());
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return areWeights_ ? 2 : 5; }

  [[nodiscard]] QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
    if (role == Qt::DisplayRole)
      return QStringList{"constraint", areWeights_ ? "weight" : "slack", "price", scene_.worded("⟨sλ⟩"),
                         "active"}
          .value(section);
    if (role != Qt::ToolTipRole || areWeights_) return {};
    return QStringList{
        "", "The distance from the right-hand side",
        "The multiplier as a shadow price: the optimum's rate of change with the right-hand side",
        "The product of slack and multiplier", "Whether the slack is zero at the optimum"}
        .value(section);
  }

  [[nodiscard]] QVariant data(const QModelIndex& cell, int role) const override {
    const ConstraintState& state = states_[cell.row()];
    const CurvedConstraint* curved = state.curved ? &study_->problem().curved[*state.curved] : nullptr;
    const auto textOf = [&](int digits) {
      if (cell.column() == 0)
        return curved != nullptr ? constraintText(study_->problem(), *curved)
                                 : constraintText(study_->problem(), state.inequality, state.isEquality);
      if (cell.column() == 4) return QString(state.isActive ? "yes" : "");
      return numberText(areWeights_
                            ? state.multiplier
                            : std::array{state.slack, state.multiplier, state.product}[cell.column() - 1],
                        digits);
    };
    const auto isThis = [&](Inequality inequality) {
      return inequality == state.inequality || (state.isEquality && inequality.form == state.inequality.form);
    };
    switch (role) {
      case Qt::DisplayRole:
        return textOf(cell.column() == 3 ? 2 : 4);
      case Qt::ToolTipRole:
        return "<p>" + textOf(10).toHtmlEscaped() + "</p>";
      case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (cell.column() == 0 ? Qt::AlignLeft : Qt::AlignRight));
      case Qt::BackgroundRole:
        return (curved != nullptr ? std::ranges::count(scene_.overlay.litCurves, curved->place) > 0
                                  : std::ranges::any_of(scene_.overlay.litInequalities, isThis))
                   ? faded(scene_.theme.newton(), 0.2)
                   : QVariant();
      default:
        return {};
    }
  }

 private:
  const Scene& scene_;
  std::shared_ptr<const Study> study_;
  std::vector<ConstraintState> states_;
  bool areWeights_ = false;
};

AnswerPanel::AnswerPanel(Workspace& workspace)
    : LazyPanel(workspace),
      model_(new Model(workspace.scene(), this)),
      summary_(plainLabel()),
      follows_(described(new QCheckBox("At the present step"), "At the present step",
                         "Show the iterate's numbers in place of the optimum's")),
      view_(
          described(new QTableView, "Constraints", "Point at a constraint to highlight it in the picture")) {
  setLayout(stacked(QBoxLayout::TopToBottom, {summary_, follows_, view_}, 4));
  summary_->setObjectName("summary");
  view_->setObjectName("answer");
  view_->setModel(model_);
  view_->setSelectionMode(QAbstractItemView::NoSelection);
  view_->setTabKeyNavigation(false);
  view_->setWordWrap(false);
  view_->verticalHeader()->hide();
  view_->viewport()->setMouseTracking(true);
  view_->viewport()->installEventFilter(this);
  view_->installEventFilter(this);
  makeCompact(*view_);
  setFocusProxy(view_);
  connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
          [this](const QModelIndex& cell) {
            if (view_->hasFocus()) light(cell.row());
          });
  connect(follows_, &QCheckBox::toggled, this, &AnswerPanel::invalidate);
  connect(&workspace, &Workspace::overlayChanged, view_->viewport(), qOverload<>(&QWidget::update));
}

void AnswerPanel::rebuild() {
  const Study& study = *scene().study;
  const Prepared& prepared = study.prepared;
  std::vector<ConstraintState> states = optimalConstraints(study);
  active_.clear();
  for (const ConstraintState& state : states) active_.push_back(state.isActive);
  event_.reset();
  follows_->setVisible(study.hasRun());
  const bool isStep = study.hasRun() && follows_->isChecked();
  QString summary = QString::fromStdString(outcomeOf(study.run.notes));
  if (isStep) {
    states = constraintsAt(prepared, study.run.events[0], active_);
  } else if (prepared.hasFarkasWeights()) {
    const FarkasProof proof = farkasProofOf(prepared);
    for (Index k = 0; k < proof.weights.size(); ++k)
      states.push_back({.inequality = prepared.conflict()[k], .multiplier = proof.weights[k]});
    summary =
        "Infeasible, by Farkas's lemma: write these with ≤, multiply each by its weight, and add. The "
        "variables cancel, and 0 ≤ " +
        numberText(proof.total, 6) + " is left.";
  } else if (study.run.status == Status::Optimal) {
    summary = (study.run.isCertified ? "At the optimum, " : "At the local optimum, ") +
              numberText(optimalValueOf(study), 7) +
              (hasManyOptima(study) ? ". The slacks are those of one of many optimal points." : ".");
  }
  summary_->setText(summary);
  model_->reset(std::move(states), !isStep && prepared.hasFarkasWeights());
  QHeaderView& header = *view_->horizontalHeader();
  header.setMinimumSectionSize(20);
  header.setResizeContentsPrecision(40);
  header.setSectionResizeMode(QHeaderView::ResizeToContents);
  header.setSectionResizeMode(0, QHeaderView::Stretch);
}

void AnswerPanel::followPlayhead() {
  const Study& study = *scene().study;
  if (!study.hasRun() || !follows_->isChecked()) return;
  const std::size_t event = std::min(static_cast<std::size_t>(scene().time), study.run.events.size() - 1);
  if (std::exchange(event_, event) == event) return;
  const Event& shown = study.run.events[event];
  summary_->setText(
      (shown.steps == 0 ? QString("At the start") : "After step " + QString::number(shown.steps)) +
      ", where the objective is " + numberText(shown.objective, 7) + ".");
  model_->refill(constraintsAt(study.prepared, shown, active_));
}

void AnswerPanel::light(int row) {
  std::vector<Inequality> inequalities;
  std::vector<SourcePlace> curves;
  if (row >= 0 && workspace().isCurrent()) {
    const ConstraintState& state = model_->states()[row];
    state.curved ? curves.push_back(scene().study->problem().curved[*state.curved].place)
                 : inequalities.push_back(state.inequality);
  }
  workspace().light(inequalities, curves);
}

bool AnswerPanel::eventFilter(QObject* watched, QEvent* event) {
  if (const auto* move = dynamic_cast<QMouseEvent*>(event); move != nullptr && watched == view_->viewport())
    light(view_->rowAt(move->position().toPoint().y()));
  if (event->type() == QEvent::Leave || event->type() == QEvent::FocusOut) light(-1);
  return false;
}

}  // namespace dikin
