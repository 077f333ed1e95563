#include "ui/panels/subject_bar.h"

#include <QActionGroup>
#include <QTextDocument>
#include <QToolButton>
#include <QToolTip>

#include "core/edit/marks.h"
#include "core/lesson/marking.h"
#include "core/model/number_text.h"
#include "ui/panels/widgets.h"

namespace dikin {
namespace {

/// The field shows this many, and a mark is set at what it shows.
constexpr int kValueDigits = 3;

double muToMark(const Scene& scene) {
  const double shown = scene.notation().of(muOnPath(scene).value_or(1));
  return scene.notation().of(parseNumber(roundedText(shown, kValueDigits)).value_or(shown));
}

}  // namespace

SubjectBar::SubjectBar(Workspace& workspace)
    : workspace_(workspace),
      runOn_(new QAction("Exte&nd the curve", this)),
      runOnButton_(actionButton(runOn_)),
      mark_(pushButton("Mark point", "Label this point of the path in the picture, or take its label away",
                       [this] { toggleMark(); })),
      figures_(described(new QComboBox, "Figure", "The line of the text that is played")),
      name_(new QLabel),
      value_(described(new QLineEdit, "Value at the playhead", "Type a value and press Enter to go there")) {
  QBoxLayout* row = stacked(QBoxLayout::LeftToRight, {}, 0, 2);
  setLayout(row);
  auto* group = new QActionGroup(this);
  for (const Subject* subject : allSubjects()) {
    QAction* action = choices_.emplace_back(group->addAction(subject->about.title));
    action->setCheckable(true);
    action->setShortcut(QKeySequence(QString::number(choices_.size())));
    action->setShortcutContext(Qt::WidgetShortcut);
    connect(action, &QAction::triggered, this, [this, subject] {
      workspace_.choose(*subject);
      refresh();
    });

    auto* button = qobject_cast<QToolButton*>(actionButton(action));
    button->setObjectName("play-" + QString::fromUtf8(subject->about.key));
    button->setAutoRaise(false);
    row->addWidget(buttons_.emplace_back(button));
  }

  row->addStretch();
  for (QWidget* control : std::initializer_list<QWidget*>{figures_, runOnButton_, name_, value_, mark_})
    row->addWidget(control);

  runOn_->setCheckable(true);
  runOn_->setShortcut(Qt::Key_N);
  runOn_->setShortcutContext(Qt::WidgetShortcut);
  runOn_->setToolTip("Follow the geodesic past both of its ends. It never reaches the boundary (N)");
  qobject_cast<QToolButton*>(runOnButton_)->setAutoRaise(false);
  runOnButton_->setObjectName("run-on");
  runOnButton_->setAccessibleName("Extend the curve");
  connect(runOn_, &QAction::triggered, this,
          [this](bool isOn) { workspace_.changeView([&](View& view) { view.runsOn = isOn; }); });

  figures_->setObjectName("figures");
  figures_->setFocusPolicy(Qt::TabFocus);
  figures_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  connect(figures_, &QComboBox::activated, this, [this] {
    workspace_.changeView([&](View& view) { view.figure = figures_->currentData().toULongLong(); });
  });

  mark_->setObjectName("mark");
  name_->setBuddy(value_);
  name_->setIndent(6);
  value_->setObjectName("value");
  value_->setFixedWidth(fontMetrics().horizontalAdvance("-8.88e-88") + 16);
  connect(value_, &QLineEdit::editingFinished, this, &SubjectBar::goToTypedValue);

  for (const auto signal : {&Workspace::statusChanged, &Workspace::subjectChanged})
    connect(&workspace, signal, this, &SubjectBar::refresh);
  connect(&workspace, &Workspace::playheadChanged, this, &SubjectBar::showValue);
  refresh();
}

void SubjectBar::showParts(bool hasButtons, bool hasValue) {
  hasButtons_ = hasButtons;
  hasValue_ = hasValue;
  setVisible(hasButtons || hasValue);
  refresh();
}

void SubjectBar::goToTypedValue() {
  if (!value_->isModified() || !workspace_.scene().study) return;
  value_->setModified(false);
  try {
    const double number = valueOfReply(value_->text().toStdString());
    workspace_.placePlayhead([&](Scene& scene) { subjectOf(scene).placeAtValue(scene, number); });
  } catch (const InputError& error) {
    QToolTip::showText(
        value_->mapToGlobal(value_->rect().bottomLeft()),
        Qt::convertFromPlainText("The playhead stays where it is: " + QString(error.what()) + "."), value_);
    showValue();
  }
}

void SubjectBar::toggleMark() {
  goToTypedValue();  // The button takes no focus, so the field has not finished.
  if (!workspace_.hasRun()) return;
  const double mu = muToMark(workspace_.scene());
  workspace_.edit(isMarked(*workspace_.problem(), mu) ? "Remove a mark" : "Mark the path",
                  [&](Problem& problem) { dikin::toggleMark(problem, mu); });
  workspace_.showOnPath(mu);
}

void SubjectBar::refresh() {
  const Scene& scene = workspace_.scene();
  const Subject& played = subjectOf(scene);
  for (qsizetype k = 0; k < choices_.size(); ++k) {
    const Subject& subject = *allSubjects()[k];
    const QString why = scene.study ? subject.whyNot(*scene.study) : "There is no picture yet.";
    const QString tip =
        scene.worded(subject.about.explanation) + " (key " + choices_[k]->shortcut().toString() + ")";
    choices_[k]->setEnabled(hasButtons_ && why.isEmpty());
    choices_[k]->setToolTip(why.isEmpty() ? tip : why);
    choices_[k]->setChecked(&subject == &played);
    buttons_[k]->setVisible(hasButtons_ && (subject.about.isAlwaysOffered ||
                                            (why.isEmpty() && !subject.lacksFigure(*scene.study))));
  }

  const bool canRunOn = hasButtons_ && &played == &geodesicSubject();
  runOn_->setEnabled(canRunOn);
  runOn_->setChecked(scene.view.runsOn);
  runOnButton_->setVisible(canRunOn);
  mark_->setVisible(hasButtons_ && &played == &pathSubject());
  // The stage must not move when a taller control appears.
  setMinimumHeight(
      std::max({value_->sizeHint().height(), mark_->sizeHint().height(), figures_->sizeHint().height()}));
  showFigures(played);
  showValue();
}

void SubjectBar::showFigures(const Subject& subject) {
  const Scene& scene = workspace_.scene();
  const std::vector<std::size_t> places =
      scene.study ? subject.figuresIn(*scene.study) : std::vector<std::size_t>();
  figures_->setVisible(hasButtons_ && places.size() > 1);
  figures_->clear();
  if (places.size() < 2) return;

  for (const std::size_t k : places)
    figures_->addItem("Line " + QString::number(scene.study->problem().constructions[k].place.line),
                      static_cast<qulonglong>(k));
  const int chosen = scene.view.figure ? figures_->findData(static_cast<qulonglong>(*scene.view.figure)) : -1;
  figures_->setCurrentIndex(chosen >= 0 ? chosen : figures_->count() - 1);
}

void SubjectBar::showValue() {
  const Scene& scene = workspace_.scene();
  const std::optional<Subject::Value> value = subjectOf(scene).valueOf(scene);
  for (QWidget* part : std::initializer_list<QWidget*>{name_, value_})
    part->setVisible(value && (hasButtons_ || hasValue_));
  if (!value) return;

  name_->setText(value->name + " =");
  if (!value_->isModified())
    value_->setText(QString::fromStdString(roundedText(value->number, kValueDigits)));
  if (plays(scene, pathSubject()))
    mark_->setText(isMarked(scene.study->written(), muToMark(scene)) ? "Unmark" : "Mark point");
}

}  // namespace dikin
