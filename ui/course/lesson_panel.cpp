#include "ui/course/lesson_panel.h"

#include <QRadioButton>
#include <QScrollBar>

#include "ui/panels/widgets.h"

namespace dikin {

LessonPanel::LessonPanel(Tutor& tutor, Workspace& workspace)
    : tutor_(tutor),
      workspace_(workspace),
      heading_(plainLabel()),
      faults_(plainLabel()),
      explanation_(new PageView),
      prompt_(new PageView),
      feedback_(new PageView),
      reply_(
          described(new QLineEdit, "Your answer", "A number such as 0.5 or 0,5, or a formula such as 1/3")),
      replyRow_(holding(
          stacked(QBoxLayout::LeftToRight, {reply_, pushButton("Check", "Check the answer (Enter)",
                                                               [this] { tutor_.reply(reply_->text()); })}))),
      words_(described(new QPlainTextEdit, "Your answer in words", "Your answer is saved as you type it")),
      wordsRow_(holding(stacked(QBoxLayout::TopToBottom,
                                {words_, pushButton("Done", "You can still change your answer afterwards",
                                                    [this] { tutor_.submitDraft(); })}))),
      summary_(new PageView),
      handIn_(pushButton("Hand in…", "Write your answers to a file for your lecturer",
                         [this] { emit handInWanted(); })),
      choices_(holding(stacked(QBoxLayout::TopToBottom, {}, 0, 4))),
      controls_(stacked(QBoxLayout::TopToBottom, {})),
      page_(new QScrollArea),
      hint_(pushButton("Hint", "Show how to go about this task", [this] { tutor_.showHint(); })),
      back_(pushButton("Back", "Go to the previous step (Ctrl+Page Up)",
                       [this] { tutor_.goTo(tutor_.index() - 1); })),
      next_(pushButton("Next", "Go on (Ctrl+Page Down)", [this] { goOn(); })) {
  setObjectName("lesson");
  for (const auto& [widget, name] :
       std::initializer_list<std::pair<QWidget*, const char*>>{{heading_, "heading"},
                                                               {faults_, "faults"},
                                                               {explanation_, "explanation"},
                                                               {prompt_, "prompt"},
                                                               {feedback_, "feedback"},
                                                               {reply_, "reply"},
                                                               {words_, "words"},
                                                               {summary_, "summary"},
                                                               {next_, "next"}})
    widget->setObjectName(name);
  reply_->setPlaceholderText("Your answer");
  words_->setPlaceholderText("Your answer, in a few sentences");
  words_->setTabChangesFocus(true);
  faults_->hide();
  page_->setWidget(holding(stacked(QBoxLayout::TopToBottom,
                                   {faults_, explanation_, prompt_, choices_, replyRow_, wordsRow_,
                                    holding(controls_), feedback_, summary_, handIn_, nullptr},
                                   10, 9)));
  page_->setWidgetResizable(true);
  page_->setBackgroundRole(QPalette::Base);
  page_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  page_->setAccessibleName("Lesson text");
  page_->setFocusPolicy(Qt::TabFocus);
  auto* buttons = stacked(
      QBoxLayout::LeftToRight,
      {pushButton("Close", "Back to your own problem. Your answers are kept", [this] { tutor_.stop(); }),
       pushButton("Reset", "Put this step's problem back as it was given", [this] { tutor_.resetStep(); }),
       hint_, nullptr, back_, next_});
  setLayout(stacked(QBoxLayout::TopToBottom, {heading_, page_, holding(buttons)}, 4));
  hide();

  connect(reply_, &QLineEdit::returnPressed, this, [this] { tutor_.reply(reply_->text()); });
  connect(words_, &QPlainTextEdit::textChanged, this, [this] { tutor_.draft(words_->toPlainText()); });
  connect(&tutor, &Tutor::stepChanged, this, &LessonPanel::showStep);
  connect(&tutor, &Tutor::changed, this, &LessonPanel::refresh);
  connect(&tutor, &Tutor::judged, this,
          [this] { QTimer::singleShot(30, page_, [this] { page_->ensureWidgetVisible(feedback_, 0, 8); }); });
}

void LessonPanel::setNextTitle(const QString& title) {
  nextTitle_ = title;
  refresh();
}

void LessonPanel::setFaults(const QString& faults) {
  faults_->setText(faults);
  faults_->setVisible(!faults.isEmpty());
}

void LessonPanel::goOn() {
  isLast() ? emit finished() : tutor_.goTo(tutor_.index() + 1);
}

void LessonPanel::showStep() {
  if (!tutor_.isActive()) return;
  const LessonStep& step = tutor_.step();
  heading_->setText(QString::fromStdString(tutor_.lesson().title) +
                    QString("\n%1 of %2: ").arg(tutor_.index() + 1).arg(tutor_.lesson().steps.size()) +
                    QString::fromStdString(step.title));
  back_->setEnabled(tutor_.index() > 0);
  hint_->setVisible((step.goal || step.isFreeText) && !step.hint.empty());
  prompt_->setVisible(!step.prompt.empty());
  replyRow_->setVisible(step.answer.has_value());
  reply_->setText(QString::fromStdString(tutor_.record().answer));
  wordsRow_->setVisible(step.isFreeText);
  words_->setPlainText(QString::fromStdString(tutor_.record().answer));
  makeChoices();
  page_->verticalScrollBar()->setValue(0);
  if (step.answer && !tutor_.record().isSettled()) reply_->setFocus();
}

// A radio button's own text cannot wrap, so each has a label beside it. In a group, the arrow keys would
// choose one on the way to another.
void LessonPanel::makeChoices() {
  qDeleteAll(choices_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
  QWidget* before = page_;
  for (std::size_t k = 0; k < tutor_.step().choices.size(); ++k) {
    auto* button = described(new QRadioButton, {}, "Choose this answer");
    button->setFocusPolicy(Qt::TabFocus);
    button->setAutoExclusive(false);
    auto* label = new PageView;
    connect(label, &PageView::clicked, button, &QAbstractButton::click);
    choices_->layout()->addWidget(holding(stacked(QBoxLayout::LeftToRight, {button, label}, 0, 6)));
    setTabOrder(std::exchange(before, button), button);
    connect(button, &QRadioButton::clicked, this, [this, k] {
      tutor_.choose(k);
      refresh();
    });
  }
  choices_->setVisible(!tutor_.step().choices.empty());
}

void LessonPanel::refresh() {
  if (!tutor_.isActive()) return;
  const Theme& theme = workspace_.scene().theme;
  const LessonStep& step = tutor_.step();
  QFont type = theme.forPanels().font(14);
  for (QWidget* widget :
       std::initializer_list<QWidget*>{explanation_, prompt_, feedback_, summary_, reply_, words_})
    widget->setFont(type);
  std::vector<Paragraph> paragraphs;
  for (const std::string& text : step.paragraphs) {
    const std::vector<TextSpan> spans = spansToSet(tutor_.filled(text).toStdString());
    paragraphs.push_back(
        {.spans = spans, .colour = theme.ink(), .indent = isDisplay(spans) ? 1.0 : 0.0, .spaceAbove = 0.55});
  }
  const bool leadsOn = isLast() && !nextTitle_.isEmpty();
  if (leadsOn)
    paragraphs.push_back({.spans = {{"Next lesson: " + nextTitle_.toStdString()}},
                          .colour = theme.ink(),
                          .isBold = true,
                          .spaceAbove = 1.2});
  explanation_->setParagraphs(paragraphs);
  const QString summary = isLast() ? tutor_.summary() : QString();
  summary_->setSentence(summary, theme.ink());
  summary_->setVisible(!summary.isEmpty());
  handIn_->setVisible(!summary.isEmpty());
  next_->setText(isLast() ? (leadsOn ? "Next lesson" : "Finish") : "Next");
  prompt_->setSentence(tutor_.filled(step.prompt), theme.ink(), true);
  const QList<PageView*> labels = choices_->findChildren<PageView*>();
  const QList<QRadioButton*> buttons = choices_->findChildren<QRadioButton*>();
  for (qsizetype k = 0; k < std::min<qsizetype>(labels.size(), std::ssize(step.choices)); ++k) {
    labels[k]->setFont(type);
    labels[k]->setSentence(tutor_.filled(step.choices[k].text), theme.ink());
    buttons[k]->setAccessibleName(labels[k]->text());
    buttons[k]->setChecked(tutor_.chosen() == static_cast<std::size_t>(k));
  }
  const QColor green = theme.ellipsoid().darker(theme.isDark ? 100 : 130);
  const Result verdict = tutor_.verdict();
  feedback_->setSentence(
      tutor_.feedback(),
      verdict == Result::Right ? green : (verdict == Result::Wrong ? theme.error() : theme.newton()));
  setTextColour(*faults_, theme.error());
  type.setBold(true);
  heading_->setFont(type);
}

}  // namespace dikin
