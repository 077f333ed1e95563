#include "ui/window/side_panels.h"

#include <QSplitter>
#include <QTabBar>

#include "ui/course/lesson_panel.h"
#include "ui/course/size_panel.h"
#include "ui/panels/answer_panel.h"
#include "ui/panels/as_read_panel.h"
#include "ui/panels/barrier_panel.h"
#include "ui/panels/coefficient_table.h"
#include "ui/panels/compare_panel.h"
#include "ui/panels/explain_panel.h"
#include "ui/panels/layers_panel.h"
#include "ui/panels/message_panel.h"
#include "ui/panels/method_panel.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/sliders_panel.h"
#include "ui/panels/text_editor.h"
#include "ui/panels/theory_panel.h"
#include "ui/panels/widgets.h"
#include "ui/present/drawer.h"

namespace dikin {
namespace {

QTabWidget* tabsOf(const QString& name, std::initializer_list<std::pair<QWidget*, const char*>> pages) {
  auto* tabs = described(new QTabWidget, name, {});
  tabs->setObjectName(name.toLower());
  tabs->setDocumentMode(true);
  for (const auto& [page, title] : pages) tabs->addTab(page, title);
  return tabs;
}

QWidget* textPageOf(TextEditor* editor, Workspace& workspace) {
  auto* page = new QSplitter(Qt::Vertical);
  page->addWidget(editor);
  page->addWidget(new AsReadPanel(workspace));
  page->setChildrenCollapsible(false);
  page->setSizes({1000, 1000});
  page->setFocusProxy(editor);
  return page;
}

/// False if none is left.
bool showTabs(QTabWidget& tabs, const Parts& parts) {
  std::optional<int> first;
  for (int tab = 0; tab < tabs.count(); ++tab) {
    const bool isShown = parts.has(tabs.tabText(tab).toLower().toStdString());
    if (tabs.isTabVisible(tab) != isShown) tabs.setTabVisible(tab, isShown);
    if (isShown && !first) first = tab;
  }
  if (first && (tabs.isHidden() || !tabs.isTabVisible(tabs.currentIndex()))) tabs.setCurrentIndex(*first);
  return first.has_value();
}

}  // namespace

SidePanels::SidePanels(Workspace& workspace, LessonPanel* lesson, QObject* parent)
    : QObject(parent),
      workspace_(workspace),
      editor_(new TextEditor(workspace)),
      explain_(new ExplainPanel(workspace)),
      plots_(new PlotsPanel(workspace)),
      compare_(new ComparePanel(workspace)),
      problemTabs_(tabsOf("Problem", {{textPageOf(editor_, workspace), "Text"},
                                      {new CoefficientTable(workspace), "Table"},
                                      {new AnswerPanel(workspace), "Answer"}})),
      resultTabs_(tabsOf("Results", {{explain_, "Explain"},
                                     {plots_, "Plots"},
                                     {compare_, "Compare"},
                                     {new TheoryPanel(workspace), "Theory"},
                                     {new SizePanel(workspace), "Size"},
                                     {new BarrierPanel(workspace), "Term"}})),
      sliders_(new SlidersPanel(workspace)),
      method_(new MethodPanel(workspace)),
      layers_(new LayersPanel(workspace)),
      left_(stacked(QBoxLayout::TopToBottom, {}, 2)),
      right_(stacked(QBoxLayout::TopToBottom, {}, 2)),
      inLesson_(&lesson->controls()) {
  auto* messages = new MessagePanel(workspace);
  QAbstractButton* rewrite = pushButton("Rewrite as plain text",
                                        "Replace the text by the problem as it was read. Undo brings it back",
                                        [&workspace] { workspace.rewriteAsPlainText(); });
  messages_ = holding(stacked(QBoxLayout::TopToBottom, {messages, rewrite}, 0, 2));
  rewrite->hide();
  connect(&workspace, &Workspace::statusChanged, rewrite, [&workspace, rewrite] {
    rewrite->setVisible(workspace.problem() && !workspace.problem()->isLiteral);
  });
  connect(&workspace, &Workspace::studyChanged, this, [this] {
    const bool has = workspace_.scene().study && workspace_.scene().study->problem().ownBarrier;
    if (std::exchange(hasOwnBarrier_, has) != has) emit outdated();
  });
  connect(sliders_, &SlidersPanel::emptinessChanged, this, &SidePanels::outdated);
  connect(messages, &MessagePanel::placeChosen, this, &SidePanels::goToText);
  resultTabs_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  holding(left_);
  left_->addWidget(problemTabs_, 1);
  left_->addWidget(sliders_);
  left_->addWidget(messages_);
  left_->addWidget(method_);
  left_->addStretch();
  holding(right_);
  right_->addWidget(lesson, 1);
  right_->addWidget(resultTabs_, 1);
  right_->addWidget(layers_);
}

void SidePanels::goToText(SourcePlace place) {
  problemTabs_->setCurrentWidget(editor_->parentWidget());
  editor_->goTo(place);
}

void SidePanels::houseControls(QBoxLayout& forSliders, QBoxLayout& forMethod) {
  // In the left column, the messages stand between the two.
  if (forMethod.indexOf(method_) < 0) forMethod.insertWidget(forMethod.indexOf(messages_) + 1, method_);
  if (forSliders.indexOf(sliders_) < 0)
    forSliders.insertWidget(std::max(0, forSliders.indexOf(messages_)), sliders_);
}

bool SidePanels::arrange(const Arrangement& wanted) {
  Parts parts = wanted.parts;
  if (!hasOwnBarrier_) parts.withheld.insert("term");
  // A step that names its panels has them all on the left, and the right column to itself.
  const bool isGuided = parts.only.has_value();
  if (QBoxLayout* home = isGuided ? left_ : right_; home->indexOf(resultTabs_) < 0)
    home->insertWidget(1, resultTabs_, 1);
  const bool hasProblem = showTabs(*problemTabs_, parts);
  const bool hasResults =
      showTabs(*resultTabs_, parts) && (isGuided || !wanted.isPresenting || wanted.presentsTab);
  const bool hasControls = method_->offerOnly([parts](const std::string& name) { return parts.has(name); });
  const auto& fault = workspace_.diagnostic();
  const bool hasMessages = parts.has("result") || fault;
  // A control or two need no column of their own.
  const bool hasLeft = !isGuided || hasProblem || hasResults || parts.has("result");
  if (wanted.isPresenting && !isGuided) {
    houseControls(wanted.drawer->sliderHome(), wanted.drawer->methodHome());
  } else {
    houseControls(hasLeft ? *left_ : *inLesson_, hasLeft ? *left_ : *inLesson_);
  }
  sliders_->setVisible(parts.has("sliders") && !sliders_->isEmpty());

  plots_->showOnly(parts.only.value_or(std::set<std::string>()));
  problemTabs_->setVisible(hasProblem);
  resultTabs_->setVisible(hasResults);
  resultTabs_->tabBar()->setHidden(wanted.isPresenting);
  messages_->setVisible(hasMessages);
  method_->setVisible(hasControls);
  // A lesson sets the layers itself, and they are in the View menu too.
  layers_->setVisible(!wanted.isPresenting && !wanted.hasLesson);
  return isGuided ? hasLeft || hasMessages : !wanted.isPresenting;
}

}  // namespace dikin
