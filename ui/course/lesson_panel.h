#pragma once

#include <QAbstractButton>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScrollArea>

#include "ui/course/tutor.h"
#include "ui/typeset/page_view.h"

namespace dikin {

/// Shows the tutor's step, and passes the student's answers to it.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  LessonPanel(Tutor& tutor, Workspace& workspace);

  /// What the button Next does.
  void goOn();
  /// Of the lesson that follows this one; empty if none does.
  void setNextTitle(const QString& title);
  /// What is wrong in the lesson's file, for its author.
  void setFaults(const QString& faults);
  /// Under the task: a place for the few controls that it needs.
  [[nodiscard]] QBoxLayout& controls() const { return *controls_; }

 signals:
  void finished();
  void handInWanted();

 private:
  void showStep();
  void makeChoices();
  void refresh();
  [[nodiscard]] bool isLast() const { return tutor_.index() + 1 == tutor_.lesson().steps.size(); }

  Tutor& tutor_;
  Workspace& workspace_;
  QString nextTitle_;
  QLabel* heading_;
  QLabel* faults_;
  PageView* explanation_;
  PageView* prompt_;
  PageView* feedback_;
  QLineEdit* reply_;
  QWidget* replyRow_;
  QPlainTextEdit* words_;
  QWidget* wordsRow_;
  PageView* summary_;
  QAbstractButton* handIn_;
  QWidget* choices_;
  QBoxLayout* controls_;
  QScrollArea* page_;
  QAbstractButton* hint_;
  QAbstractButton* back_;
  QAbstractButton* next_;
};

}  // namespace dikin
