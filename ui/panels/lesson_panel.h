#pragma once

#include <QAbstractButton>
#include <QBoxLayout>
#include <QButtonGroup>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>

#include "core/lesson/lesson.h"
#include "core/lesson/quantities.h"
#include "ui/document/workspace.h"
#include "ui/typeset/page_view.h"

namespace dikin {

/// Leads through a lesson: sets each step's scene, explains it, and checks the student's answer.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  explicit LessonPanel(Workspace& workspace);

  void start(Lesson lesson);
  void stop();
  [[nodiscard]] bool isActive() const { return !lesson_.steps.empty(); }

 signals:
  void activeChanged(bool isActive);

 private:
  [[nodiscard]] const LessonStep& step() const { return lesson_.steps[index_]; }
  /// Edits to the step that is left are kept for its return.
  void goTo(std::size_t index);
  void resetStep();
  void enter(std::size_t index);
  void makeChoices();
  void refresh();
  void judge(bool isRight);
  void watchGoal();
  [[nodiscard]] Quantities quantities(bool isAtPlayhead) const;
  [[nodiscard]] QString filled(const std::string& text) const;

  Workspace& workspace_;
  Lesson lesson_;
  std::size_t index_ = 0;
  bool isLoading_ = false;
  std::optional<bool> isSolved_;  ///< Nothing until the student has tried.
  QLabel* heading_;
  PageView* explanation_;
  PageView* prompt_;
  PageView* feedback_;
  QLineEdit* reply_;
  QWidget* replyRow_;
  QWidget* choices_;
  QButtonGroup choiceGroup_;
  QScrollArea* page_;
  QAbstractButton* back_;
  QAbstractButton* next_;
};

}  // namespace dikin
