#pragma once

#include <QBoxLayout>
#include <QMainWindow>
#include <QPointer>
#include <QSplitter>
#include <array>

#include "ui/document/file_watch.h"
#include "ui/document/recovery.h"
#include "ui/window/banner.h"
#include "ui/window/file_actions.h"

namespace dikin {

class DeckActions;
class DerivedProblems;
class Presenter;
class SidePanels;
class Stage;
class StageActions;
class Transport;

/// Lays out the panels around the stage. They talk to each other only through the workspace.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  MainWindow();
  ~MainWindow() override;

  [[nodiscard]] Workspace& workspace() { return workspace_; }
  [[nodiscard]] Tutor& tutor() { return tutor_; }
  [[nodiscard]] Stage& stage() { return *stage_; }
  [[nodiscard]] DerivedProblems& derived() { return *derived_; }
  /// Shows a file; or the first example if the name is empty, or with a notice if it cannot be read.
  void load(const QString& file);
  /// Asks first if there are unsaved changes.
  void open(const QString& file);
  /// Offers abandoned work, or at the first start points to Play and the first lesson.
  void greet();
  Banner* showBanner(const QString& message, const std::vector<Banner::Offer>& offers);
  void showNotice(const QString& message);

 protected:
  void closeEvent(QCloseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  bool focusNextPrevChild(bool isNext) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void showStatus(const QString& message);
  void showExperiment();
  void followLesson();
  void makeMenus(StageActions& stageActions);
  void addPanelActions(QMenu& menu);
  void fillPresentMenu(QMenu& menu);
  void makeStatusBar();
  void setPresenting(bool isPresenting);
  void addPresentedTabs(QMenu& menu);
  void arrangePanels();
  void setDark(bool isDark);
  void showTitle();
  /// The others come with the first step or edit, and a constraint's also when it is pointed at.
  void beginWithFewLabels();

  Workspace workspace_;
  Recovery recovery_;
  FileWatch watch_;
  Tutor tutor_;
  Stage* stage_;
  Transport* transport_;
  LessonPanel* lesson_;
  CourseActions* course_;
  FileActions* files_;
  DeckActions* deck_;
  Presenter* presenter_;
  DerivedProblems* derived_;
  SidePanels* panels_;
  QWidget* iterations_;
  QBoxLayout* middle_ = nullptr;
  QPointer<Banner> notice_;  ///< The next notice, or problem, takes it away.
  QAction* present_ = nullptr;
  QAction* showIterations_ = nullptr;
  QWidget* bar_ = nullptr;
  QSplitter* columns_ = nullptr;
  std::array<QAction*, 2> sidePanels_{};  ///< Whether the left and the right one are unfolded.
  QList<QAction*> presentedTabs_;         ///< At most one is checked.
  QByteArray workingLayout_;              ///< The columns' widths, while presenting.
  QByteArray ownLayout_;                  ///< The same during a lesson.
  QWidget* besideButton_ = nullptr;
  QPointer<Banner> greeting_;
  QPointer<QWidget> experiment_;
};

}  // namespace dikin
