#include "ui/panels/lesson_panel.h"

#include <QRadioButton>
#include <QScopedValueRollback>
#include <QScrollBar>

#include "ui/panels/widgets.h"
#include "ui/scene/typography.h"

namespace dikin {
namespace {

QString stepFile(std::size_t index, const QString& remark = {}) {
  return "lesson-step-" + QString::number(index + 1) + remark + ".dikin";
}

}  // namespace

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace),
      heading_(plainLabel()),
      explanation_(new PageView),
      prompt_(new PageView),
      feedback_(new PageView),
      reply_(described(new QLineEdit, "Your answer", "A number, or a formula such as 3/2")),
      replyRow_(holding(stacked(
          QBoxLayout::LeftToRight,
          {reply_, pushButton("Check", "Check the answer", [this] { emit reply_->returnPressed(); })}))),
      choices_(holding(stacked(QBoxLayout::TopToBottom, {}, 0, 2))),
      page_(new QScrollArea),
      back_(pushButton("Back", "The step before", [this] { goTo(index_ - 1); })),
      next_(pushButton("Next", "The next step",
                       [this] { index_ + 1 < lesson_.steps.size() ? goTo(index_ + 1) : stop(); })) {
  setObjectName("lesson");
  explanation_->setObjectName("explanation");
  feedback_->setObjectName("feedback");
  reply_->setObjectName("reply");
  next_->setObjectName("next");
  QFont bold = font();
  bold.setBold(true);
  heading_->setFont(bold);

  page_->setWidget(holding(stacked(QBoxLayout::TopToBottom,
                                   {explanation_, prompt_, choices_, replyRow_, feedback_, nullptr}, 8, 7)));
  page_->setWidgetResizable(true);
  page_->setBackgroundRole(QPalette::Base);
  page_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  page_->setAccessibleName("Lesson text");
  auto* buttons = stacked(QBoxLayout::LeftToRight,
                          {pushButton("Close", "Leave the lesson", [this] { stop(); }),
                           pushButton("Reset", "Put this step back as it began", [this] { resetStep(); }),
                           nullptr, back_, next_});
  setLayout(stacked(QBoxLayout::TopToBottom, {heading_, page_, holding(buttons)}, 4));
  hide();

  connect(reply_, &QLineEdit::returnPressed, this, [this] {
    if (const auto& answer = step().answer)
      judge(isRightAnswer(reply_->text().toStdString(), evaluate(answer->text, quantities(false))));
  });
  connect(&workspace, &Workspace::studyChanged, this, &LessonPanel::refresh);
  connect(&workspace, &Workspace::playheadChanged, this, &LessonPanel::watchGoal);
  connect(&workspace.document(), &Document::replaced, this, [this] {
    if (!isLoading_) stop();
  });
}

void LessonPanel::start(Lesson lesson) {
  lesson_ = std::move(lesson);
  show();
  emit activeChanged(true);
  workspace_.document().forgetDrafts();
  enter(0);
}

void LessonPanel::stop() {
  if (!isActive()) return;
  lesson_ = {};
  hide();
  emit activeChanged(false);
}

void LessonPanel::goTo(std::size_t index) {
  workspace_.document().setAside(stepFile(index_));
  enter(index);
}

void LessonPanel::resetStep() {
  workspace_.document().setAside(stepFile(index_, "-before-reset"));
  enter(index_);
}

void LessonPanel::enter(std::size_t index) {
  index_ = index;
  isSolved_.reset();
  {
    const QScopedValueRollback loading(isLoading_, true);
    workspace_.document().moveOn(QString::fromStdString(step().problem), stepFile(index));
    workspace_.playback().seek(step().event ? *step().event : kInfinity);
    if (step().mu) workspace_.setFreeMu(step().mu);
    if (!step().comparisons.empty()) workspace_.pinRunsOf(step().comparisons);
    workspace_.runMarker();
  }
  heading_->setText(QString("%1\n%2 of %3: ")
                        .arg(QString::fromStdString(lesson_.title), QString::number(index + 1),
                             QString::number(lesson_.steps.size())) +
                    QString::fromStdString(step().title));
  back_->setEnabled(index > 0);
  next_->setText(index + 1 < lesson_.steps.size() ? "Next" : "Finish");
  prompt_->setVisible(!step().prompt.empty());
  replyRow_->setVisible(step().answer.has_value());
  reply_->clear();
  makeChoices();
  page_->verticalScrollBar()->setValue(0);
  refresh();
}

// A radio button's own text cannot wrap, so each has a label beside it.
void LessonPanel::makeChoices() {
  qDeleteAll(choices_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));

  for (const Choice& choice : step().choices) {
    auto* button = described(new QRadioButton, QString::fromStdString(choice.text), "Choose this answer");
    button->setFocusPolicy(Qt::TabFocus);
    auto* label = new PageView;
    connect(label, &PageView::clicked, button, &QAbstractButton::click);
    choiceGroup_.addButton(button);
    choices_->layout()->addWidget(holding(stacked(QBoxLayout::LeftToRight, {button, label}, 0, 6)));
    connect(button, &QRadioButton::clicked, this, [this, isRight = choice.isRight] { judge(isRight); });
  }

  choices_->setVisible(!step().choices.empty());
}

Quantities LessonPanel::quantities(bool isAtPlayhead) const {
  const Scene& scene = workspace_.scene();
  if (!scene.study) return {};
  const std::size_t event = isAtPlayhead ? static_cast<std::size_t>(scene.time)
                                         : step().event.value_or(std::numeric_limits<int>::max());
  const std::optional<double> mu = isAtPlayhead ? scene.freeMu : step().mu;
  Quantities all = quantitiesOf(*scene.study, event, mu);
  if (!scene.pinned.empty()) all.merge(quantitiesOf(*scene.pinned[0].study, event, mu, "pinned_"));
  return all;
}

QString LessonPanel::filled(const std::string& text) const {
  return QString::fromStdString(
      fillIn(text, quantities(false), [](double value) { return numberText(value).toStdString(); }));
}

void LessonPanel::judge(bool isRight) {
  isSolved_ = isRight;
  refresh();
  QTimer::singleShot(30, page_, [this] { page_->ensureWidgetVisible(feedback_, 0, 8); });
}

void LessonPanel::watchGoal() {
  if (!isActive() || isLoading_ || isSolved_.value_or(false) || !workspace_.isCurrent()) return;
  if (const auto& goal = step().goal; goal && isMet(goal->text, quantities(true))) judge(true);
}

void LessonPanel::refresh() {
  if (!isActive() || isLoading_) return;
  const Theme& theme = workspace_.scene().theme;
  explanation_->setSentence(filled(step().explanation), theme.ink());
  prompt_->setSentence(filled(step().prompt), theme.ink(), true);
  const QList<PageView*> labels = choices_->findChildren<PageView*>();
  for (qsizetype k = 0; k < labels.size(); ++k)
    labels[k]->setSentence(filled(step().choices[k].text), theme.ink());
  if (isSolved_.value_or(false)) {
    feedback_->setSentence((step().goal ? "✓ Done. " : "✓ Right. ") + filled(step().conclusion),
                           theme.ellipsoid().darker(theme.isDark ? 100 : 130));
  } else {
    feedback_->setSentence(isSolved_ ? "✗ Not yet. Look at the picture again." : "", theme.error());
  }
  watchGoal();
}

}  // namespace dikin
