#include "ui/window/main_window.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>

#include "ui/panels/compare_panel.h"
#include "ui/panels/explain_panel.h"
#include "ui/panels/iteration_table.h"
#include "ui/panels/text_editor.h"
#include "ui/panels/transport.h"
#include "ui/panels/widgets.h"
#include "ui/scene/platform_keys.h"
#include "ui/window/appearance.h"
#include "ui/window/barrier_offer.h"
#include "ui/window/command_search.h"
#include "ui/window/deck_actions.h"
#include "ui/window/derived_problems.h"
#include "ui/window/dialogs.h"
#include "ui/window/experiment_dialog.h"
#include "ui/window/export_actions.h"
#include "ui/window/figure_menu.h"
#include "ui/window/focus_ring.h"
#include "ui/window/help.h"
#include "ui/window/keyboard.h"
#include "ui/window/notation_menu.h"
#include "ui/window/presenter.h"
#include "ui/window/side_panels.h"
#include "ui/window/stage_actions.h"

namespace dikin {
namespace {

constexpr double kPresentingScale = 1.7;
constexpr int kPresentedPanelWidth = 500;
constexpr int kLessonWidth = 420;
constexpr int kLessonToolsWidth = 330;

QString droppedFile(const QDropEvent& event) {
  return event.mimeData()->urls().value(0).toLocalFile();
}

}  // namespace

MainWindow::MainWindow()
    : recovery_(workspace_.document()),
      watch_(workspace_.document()),
      tutor_(workspace_),
      stage_(new Stage(workspace_)),
      transport_(new Transport(workspace_)),
      lesson_(new LessonPanel(tutor_, workspace_)),
      course_(new CourseActions(tutor_, *lesson_, this)),
      files_(new FileActions(workspace_, *course_, this)),
      deck_(new DeckActions(workspace_, tutor_, *course_, this)),
      presenter_(new Presenter(workspace_, tutor_, *lesson_, *stage_, this)),
      derived_(new DerivedProblems(*this)),
      panels_(new SidePanels(workspace_, lesson_, this)),
      iterations_(new IterationTable(workspace_)) {
  setDark(prefersDarkTheme());
  auto* stageActions = new StageActions(workspace_, *stage_, this);
  makeMenus(*stageActions);
  makeStatusBar();
  bar_ = stageActions->makeBar(sidePanels_[0], sidePanels_[1]);
  middle_ = stacked(QBoxLayout::TopToBottom, {presenter_->heading(), bar_, stage_, transport_}, 0, 0);
  middle_->setStretchFactor(stage_, 1);
  addPresentedTabs(stageActions->besideMenu());

  columns_ = new QSplitter;
  for (QWidget* column : {panels_->left(), holding(middle_), panels_->right()}) columns_->addWidget(column);
  columns_->setStretchFactor(1, 1);
  const int side = std::min(22 * fontMetrics().height(), 330);
  columns_->setSizes({side - 20, 700, side + 30});
  auto* rows = new QSplitter(Qt::Vertical);
  rows->addWidget(columns_);
  rows->addWidget(iterations_);
  rows->setStretchFactor(0, 1);
  rows->setSizes({600, 170});
  rows->setChildrenCollapsible(false);
  iterations_->hide();
  setCentralWidget(rows);

  setAcceptDrops(true);
  setWindowIcon(QIcon(":/dikin.png"));

  resize(QSize(1600, 950).boundedTo(screen()->availableSize()));
  if (screen()->availableSize().height() < 1000) setWindowState(Qt::WindowMaximized);
  restoreGeometry(QSettings().value("geometry").toByteArray());
  stage_->setFocus();
  connect(&workspace_.document(), &Document::stateChanged, this, &MainWindow::showTitle);
  connect(&workspace_.document(), &Document::replaced, this, [this] { delete notice_; });
  connect(&workspace_, &Workspace::noted, this, &MainWindow::showNotice);
  connect(&watch_, &FileWatch::reported, this, &MainWindow::showStatus);
  connect(course_, &CourseActions::done, this, &MainWindow::showStatus);
  connect(deck_, &DeckActions::done, this, &MainWindow::showStatus);
  connect(deck_, &DeckActions::presentationWanted, this, [this] {
    if (!present_->isChecked()) setPresenting(true);
  });
  connect(files_, &FileActions::reported, this, &MainWindow::showStatus);
  connect(files_, &FileActions::startedNew, this, [this] { panels_->goToText(); });
  connect(&tutor_, &Tutor::stepChanged, this, &MainWindow::followLesson);
  connect(&tutor_, &Tutor::stepChanged, this, &MainWindow::showTitle);
  connect(&tutor_, &Tutor::judged, this, &MainWindow::arrangePanels);
  connect(panels_, &SidePanels::outdated, this, &MainWindow::arrangePanels);
  connect(&panels_->compare(), &ComparePanel::experimentWanted, this, &MainWindow::showExperiment);
  connect(&workspace_, &Workspace::statusChanged, this, [this] {
    if (tutor_.isActive()) arrangePanels();
  });
  arrangePanels();
}

// The panels refer to the workspace, so they must go before it does.
MainWindow::~MainWindow() {
  workspace_.disconnect(this);
  workspace_.document().disconnect(this);
  delete experiment_;
  delete centralWidget();
}

void MainWindow::showExperiment() {
  if (!experiment_) {
    auto* dialog = new ExperimentDialog(workspace_, this);
    connect(dialog, &ExperimentDialog::problemChosen, this,
            [](const QString& text) { DerivedProblems::openText(text, "random.dikin"); });
    connect(&workspace_.document(), &Document::replaced, dialog, &QObject::deleteLater);
    experiment_ = dialog;
  }
  experiment_->show();
  experiment_->raise();
}

void MainWindow::showStatus(const QString& message) {
  statusBar()->showMessage(message, 8000);
}

void MainWindow::makeMenus(StageActions& stageActions) {
  const auto addMenu = [this](const QString& title) {
    QMenu* menu = menuBar()->addMenu(title);
    menu->setToolTipsVisible(true);
    addAction(menu->menuAction());  // Keeps the shortcuts alive while the menu bar is hidden.
    return menu;
  };
  auto* exports = new ExportActions(workspace_, *stage_, this);
  connect(exports, &ExportActions::done, this, &MainWindow::showStatus);
  QMenu* file = addMenu("&File");
  files_->addFileActions(*file);
  file->addSeparator();
  exports->addExports(*file);
  course_->addExport(*file);
  file->addSeparator();
  file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

  QMenu* edit = addMenu("&Edit");
  edit->addAction(workspace_.document().histories().createUndoAction(this, "&Undo"));
  edit->addAction(workspace_.document().histories().createRedoAction(this, "&Redo"));
  edit->actions()[0]->setShortcuts(QKeySequence::Undo);
  edit->actions()[1]->setShortcuts(QKeySequence::Redo);
  edit->addSeparator();
  exports->addCopies(*edit);
  QMenu* latex = edit->addMenu("Copy as &LaTeX");
  exports->addLatexCopies(*latex);
  latex->addAction("This &step", this, [this] { panels_->explain().copyAsLatex(); });
  edit->addAction("Re&write as plain text", &workspace_, &Workspace::rewriteAsPlainText);
  edit->addAction("&Make a parameter of the selected number", QKeySequence("Ctrl+Shift+P"),
                  &panels_->editor(), &TextEditor::makeParameter)
      ->setToolTip("Give the number a name and a slider");
  auto* barrierOffer = new BarrierOffer(*this, *edit);
  connect(files_, &FileActions::startedNew, barrierOffer, &BarrierOffer::expectProblem);
  connect(&panels_->editor(), &TextEditor::pastedAfresh, barrierOffer, &BarrierOffer::expectProblem);

  QMenu* view = addMenu("&View");
  view->addAction(transport_->followAction());
  stageActions.addCamera(*view);
  view->addSeparator();
  QMenu* layers = view->addMenu("&Layers");
  stageActions.addLayers(*layers);
  stageActions.addPictures(*view);
  view->addSeparator();
  addPanelActions(*view);

  fillFigureMenu(*addMenu("Fi&gure"), workspace_, *stage_);

  QMenu* tools = addMenu("&Tools");
  stageActions.addTools(*tools);
  derived_->addActions(*tools);
  QMenu* run = addMenu("&Run");
  run->addActions(transport_->subjectActions());
  run->addSeparator();
  run->addActions(transport_->playbackActions());
  run->addSeparator();
  run->addAction("P&in this run", QKeySequence("Ctrl+P"), &workspace_, &Workspace::pinCurrentRun);
  run->addAction("Compare the ba&rriers", QKeySequence("Ctrl+B"), this,
                 [this] { compareBarriers(workspace_); });
  run->addAction("Compare the &methods", QKeySequence(keys::kCompareMethods), this,
                 [this] { compareMethods(workspace_); });
  run->addAction("&Clear the pinned runs", this, [this] { workspace_.clearPinnedRuns(); });
  run->addAction("E&xperiment…", QKeySequence("Ctrl+Shift+X"), this, &MainWindow::showExperiment)
      ->setToolTip("Vary a parameter or an option, or the size of random problems, and chart the results");

  fillPresentMenu(*addMenu("&Present"));
  QMenu* examples = addMenu("E&xamples");
  files_->addExamples(*examples);
  presenter_->drawer().addButton(menuButton("Layers", "Choose what is drawn", layers));
  presenter_->drawer().addButton(menuButton("Examples", "Show another problem", examples));
  presenter_->drawer().addButton(
      pushButton("Leave", "Leave the full screen (Escape)", [this] { setPresenting(false); }));

  course_->addActions(*addMenu("&Lessons"));
  QMenu* help = addMenu("&Help");
  help->addAction("&Find a command…", QKeySequence("Ctrl+F"), this,
                  [this] { searchCommands(*menuBar(), this); });
  addHelp(*help, this);
  guardMnemonics(*menuBar());
  reserveShortcuts(*this, [this](const QString& reason) { showStatus(reason); });
}

void MainWindow::addPanelActions(QMenu& menu) {
  QMenu* go = menu.addMenu("Go &to");
  go->addAction("&Stage", Qt::Key_F6, stage_, qOverload<>(&QWidget::setFocus));
  for (const auto& [tabs, key] :
       {std::pair(&panels_->problemTabs(), Qt::Key_F2), {&panels_->resultTabs(), Qt::Key_F7}}) {
    for (int tab = 0; tab < std::min(tabs->count(), Qt::Key_F11 - key); ++tab) {
      // F4 folds the panel, so the third tab on the left has another key.
      go->addAction(tabs->tabText(tab), QKeySequence(key + tab == Qt::Key_F4 ? Qt::Key_F12 : key + tab), this,
                    [this, tabs = tabs, tab] {
                      if (!tabs->isTabVisible(tab)) return;
                      const bool isRight = panels_->right()->isAncestorOf(tabs);
                      if (present_->isChecked() && isRight && tab < presentedTabs_.size())
                        return presentedTabs_[tab]->trigger();
                      sidePanels_[isRight ? 1 : 0]->setChecked(true);
                      tabs->setCurrentIndex(tab);
                      tabs->currentWidget()->setFocus();
                      showFocusRing(focusWidget());
                    });
    }
  }
  sidePanels_ = {menu.addAction("Left panel", Qt::Key_F4), menu.addAction("Right panel", Qt::Key_F5)};
  for (QAction* action : sidePanels_) {
    action->setCheckable(true);
    action->setChecked(true);
    action->setToolTip("Fold the " + action->text().toLower() + " away, or bring it back (" +
                       action->shortcut().toString() + ")");
    connect(action, &QAction::toggled, this, &MainWindow::arrangePanels);
  }
  showIterations_ =
      menu.addAction("Iteration t&able", QKeySequence("Ctrl+T"), iterations_, &QWidget::setVisible);
  showIterations_->setToolTip("Show one row for each event (Ctrl+T)");
  QAction* dark = menu.addAction("&Dark theme", this, [this](bool isDark) {
    QSettings().setValue("dark", isDark);
    setDark(isDark);
  });
  addNotationMenu(menu, workspace_);
  for (QAction* action : {showIterations_, dark}) action->setCheckable(true);
  dark->setChecked(workspace_.scene().theme.isDark);
}

void MainWindow::fillPresentMenu(QMenu& menu) {
  present_ = menu.addAction("&Present on the full screen", QKeySequence(keys::kPresent), this,
                            &MainWindow::setPresenting);
  present_->setCheckable(true);
  menu.addSeparator();
  deck_->addActions(menu);
  menu.addSeparator();
  presenter_->addActions(menu);
}

void MainWindow::makeStatusBar() {
  auto* bar = described(new QProgressBar, "Progress", "How far solving has come");
  bar->setFixedWidth(260);
  QWidget* progress =
      holding(stacked(QBoxLayout::LeftToRight,
                      {bar, pushButton("Cancel", "Stop solving", [this] { workspace_.cancelSolving(); })}));
  progress->setObjectName("progress");
  progress->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
  statusBar()->addPermanentWidget(progress);
  statusBar()->addPermanentWidget(actionButton(showIterations_));
  statusBar()->setFixedHeight(statusBar()->sizeHint().height());
  progress->hide();
  connect(&workspace_.solver(), &Worker::progressed, bar, [bar](const QString& task, double fraction) {
    bar->setFormat(task);
    bar->setValue(static_cast<int>(100 * fraction));
  });
  connect(&workspace_, &Workspace::statusChanged, progress, [this, progress, bar] {
    bar->reset();
    progress->setVisible(workspace_.solver().isBusy());
  });
  connect(stage_, &Stage::hintChanged, statusBar(), [this](const QString& hint) {
    if (hint != statusBar()->currentMessage()) statusBar()->showMessage(hint);
  });
}

void MainWindow::load(const QString& file) {
  QString failure;
  const auto showExample = [this] {
    const BuiltIn example = builtInExamples().front();
    workspace_.document().reset(example.text, example.name);
  };
  try {
    if (isLessonFile(file)) showExample();  // For when the lesson is closed.
    if (!file.isEmpty()) return files_->load(file);
  } catch (const InputError& error) {
    failure = cannotReadText(file, error);
  }
  showExample();
  if (!failure.isEmpty()) showNotice("Cannot open " + failure);
}

void MainWindow::open(const QString& file) {
  files_->open(file);
}

Banner* MainWindow::showBanner(const QString& message, const std::vector<Banner::Offer>& offers) {
  auto* banner = new Banner(message, offers);
  middle_->insertWidget(0, banner);
  return banner;
}

void MainWindow::showNotice(const QString& message) {
  delete notice_;
  notice_ = new Banner(message, {{"Close", {}}});
  notice_->setObjectName("notice");
  middle_->insertWidget(0, notice_);
}

void MainWindow::beginWithFewLabels() {
  const auto setOpening = [this](bool isOpening) {
    if (workspace_.scene().overlay.isOpening == isOpening) return;
    workspace_.changeOverlay([&](Overlay& overlay) { overlay.isOpening = isOpening; });
  };
  setOpening(true);
  connect(&workspace_.document(), &Document::textChanged, this, [setOpening] { setOpening(false); });
  connect(&workspace_, &Workspace::playheadChanged, this, [this, setOpening] {
    if (workspace_.playback().time() > 0) setOpening(false);
  });
}

void MainWindow::greet() {
  if (workspace_.document().file().isEmpty() && !tutor_.isActive()) beginWithFewLabels();

  if (const std::optional<QString> name = recovery_.findAbandoned()) {
    const auto restore = [this] { files_->mayDiscard() ? recovery_.restoreAbandoned() : void(); };
    showBanner("Unsaved work on " + *name + " was found from the last time.",
               {{"Restore", restore}, {"Discard", [this] { recovery_.discardAbandoned(); }}});
  } else if (const auto lesson = tutor_.isActive() ? std::nullopt : course_->takeInterrupted()) {
    Banner* offer =
        showBanner(QString("Lesson %1 was left open.").arg(*lesson + 1),
                   {{"Go on", [this, lesson] { course_->startBuiltIn(*lesson); }}, {"Close", {}}});
    connect(&tutor_, &Tutor::stepChanged, offer, &QWidget::hide);
  } else if (!QSettings().value("greeted").toBool() && !tutor_.isActive()) {
    QSettings().setValue("greeted", true);
    greeting_ = new Banner("Press Play, or Space, to watch this problem being solved.",
                           {{"Play", [this] { workspace_.playback().setPlaying(true); }},
                            {"First lesson", [this] { course_->startBuiltIn(0); }},
                            {"Close", {}}});
    middle_->insertWidget(0, greeting_);
    connect(&tutor_, &Tutor::stepChanged, greeting_, &QWidget::hide);
    connect(&workspace_, &Workspace::playheadChanged, greeting_, [this] {
      if (workspace_.playback().time() > 0) greeting_->hide();
    });
  }
}

void MainWindow::addPresentedTabs(QMenu& menu) {
  auto* group = new QActionGroup(this);
  group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
  menu.addSeparator();
  for (const int tab : {0, 1}) {
    QAction* action =
        presentedTabs_.emplace_back(group->addAction(menu.addAction(panels_->resultTabs().tabText(tab))));
    action->setCheckable(true);
    action->setVisible(false);
    connect(action, &QAction::triggered, this, [this, tab] {
      panels_->resultTabs().setCurrentIndex(tab);
      arrangePanels();
    });
  }
  besideButton_ = menuButton("Second view", "Show another view, Explain (F7) or the plots (F8)", &menu);
  transport_->addControl(besideButton_);
  besideButton_->hide();
}

void MainWindow::arrangePanels() {
  const bool isPresenting = present_->isChecked();
  const bool presentsTab = std::ranges::any_of(presentedTabs_, &QAction::isChecked);
  const Parts parts = tutor_.parts();
  const bool hasLeft =
      panels_->arrange({parts, tutor_.isActive(), isPresenting, presentsTab, &presenter_->drawer()});
  // A slide with no words needs no panel on the full screen.
  const bool isBareSlide =
      isPresenting && tutor_.isActive() && tutor_.lesson().isDeck && tutor_.step().paragraphs.empty();
  const bool showsLesson = tutor_.isActive() && !isBareSlide;
  lesson_->setVisible(showsLesson);
  menuBar()->setHidden(isPresenting);
  statusBar()->setHidden(isPresenting);
  bar_->setVisible(parts.has("tools") && (!isPresenting || parts.only));
  for (QAction* action : presentedTabs_) action->setVisible(isPresenting);
  besideButton_->setVisible(isPresenting && !parts.only);
  // A step that starts on one subject and offers the controls of the other needs the buttons to get there.
  const bool startsOnPath = tutor_.isActive() && tutor_.step().mu;
  transport_->showParts({.subjects = parts.has("subjects") || parts.has(startsOnPath ? "playback" : "mu"),
                         .mu = parts.has("mu"),
                         .playback = parts.has("playback"),
                         .counter = parts.has("counter"),
                         .sentence = parts.has("sentence")});
  stage_->setEditable(parts.has("drag") || parts.has("tools"));
  showIterations_->setEnabled(!parts.only);
  iterations_->setVisible(!isPresenting && !parts.only && showIterations_->isChecked());
  panels_->left()->setVisible(hasLeft && (isPresenting || sidePanels_[0]->isChecked()));
  panels_->right()->setVisible(isPresenting ? presentsTab || showsLesson : sidePanels_[1]->isChecked());
  panels_->right()->setMinimumWidth(isPresenting ? kPresentedPanelWidth
                                                 : (tutor_.isActive() ? kLessonWidth : 0));
  panels_->left()->setMinimumWidth(parts.only ? kLessonToolsWidth : 0);
}

void MainWindow::followLesson() {
  if (tutor_.isActive() && ownLayout_.isEmpty()) ownLayout_ = columns_->saveState();
  for (QAction* unfolded : sidePanels_) {
    if (tutor_.isActive()) unfolded->setChecked(true);
  }
  arrangePanels();
  if (!tutor_.isActive()) columns_->restoreState(std::exchange(ownLayout_, {}));
  if (!tutor_.isActive() || !tutor_.step().answer || tutor_.record().isSettled()) stage_->setFocus();
  if (!tutor_.isActive() || !tutor_.step().goal) return;
  // A task's own control takes the keys.
  for (QWidget* control : lesson_->controls().parentWidget()->findChildren<QWidget*>()) {
    if (control->isVisible() && (control->focusPolicy() & Qt::TabFocus) != 0) return control->setFocus();
  }
  if (tutor_.parts().only && tutor_.parts().has("mu")) transport_->focusPlayhead();
}

void MainWindow::setPresenting(bool isPresenting) {
  if (isPresenting) stage_->setFigureSize(std::nullopt);
  present_->setChecked(isPresenting);
  if (isPresenting) workingLayout_ = columns_->saveState();
  for (int tab = 0; isPresenting && tab < presentedTabs_.size(); ++tab) {
    if (presentedTabs_[tab]->isChecked()) panels_->resultTabs().setCurrentIndex(tab);
  }
  arrangePanels();
  if (!isPresenting) columns_->restoreState(workingLayout_);
  qDeleteAll(findChildren<QFrame*>("banner"));
  setWindowState(windowState().setFlag(Qt::WindowFullScreen, isPresenting));
  workspace_.setTheme({workspace_.scene().theme.isDark, isPresenting ? kPresentingScale : 1});
  presenter_->setPresenting(isPresenting);
  stage_->setFocus();
}

void MainWindow::setDark(bool isDark) {
  applyWidgetTheme(isDark);
  workspace_.setTheme({isDark, workspace_.scene().theme.scale});
}

void MainWindow::showTitle() {
  QString name =
      tutor_.isActive() ? QString::fromStdString(tutor_.lesson().title) : workspace_.document().name();
  setWindowTitle(name.replace("[*]", "[*][*]") + "[*] – Dikin");
  setWindowModified(workspace_.document().isModified());
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
  if (presenter_->takeKey(keyOf(*event))) return;
  if (event->key() == Qt::Key_Escape)
    return present_->isChecked() ? setPresenting(false) : stage_->setFocus();
  // These keys arrive here only if the focused control had no use for them.
  const QKeySequence key = keyOf(*event);
  QList<QAction*> actions = transport_->playbackActions() + QList<QAction*>{transport_->followAction()};
  // A table passes on the digit that it has used, and choosing a subject may add a line to the text.
  if (stage_->hasFocus() || transport_->isAncestorOf(focusWidget())) actions += transport_->subjectActions();
  for (QAction* action : actions) {
    if (action->shortcut() == key && action->isEnabled()) return action->trigger();
  }
  QMainWindow::keyPressEvent(event);
}

bool MainWindow::focusNextPrevChild(bool isNext) {
  const bool hasMoved = QMainWindow::focusNextPrevChild(isNext);
  if (hasMoved) showFocusRing(focusWidget());
  return hasMoved;
}

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(deck_->mayDiscard() && files_->mayDiscard());
  if (event->isAccepted() && !isFullScreen()) QSettings().setValue("geometry", saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!droppedFile(*event).isEmpty()) event->acceptProposedAction();
}

// A dialog must not open while the other program still waits for the drop to end.
void MainWindow::dropEvent(QDropEvent* event) {
  QTimer::singleShot(0, this, [this, file = droppedFile(*event)] { files_->open(file); });
}

}  // namespace dikin
