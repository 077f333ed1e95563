#pragma once

#include <QMenu>

#include "ui/document/library.h"
#include "ui/document/workspace.h"
#include "ui/panels/lesson_panel.h"

namespace dikin {

/// New, Open, Save and the built-in examples and lessons. Each asks first about unsaved work.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(Workspace& workspace, LessonPanel& lessons, QWidget* window);

  void addFileActions(QMenu& menu);
  void addExamples(QMenu& menu);
  void addLessons(QMenu& menu);

  /// A problem or, by its ending, a lesson. Throws InputError.
  void load(const QString& file);
  /// The same after asking about unsaved work, and with errors shown.
  void open(const QString& file);
  void startLesson(const BuiltIn& lesson);
  /// False if the user would rather keep working on this.
  bool mayDiscard();

 signals:
  void startedNew();

 private:
  bool save(bool asksWhere);
  bool mayDiscardText();
  bool mayDiscardDrafts();
  static void remember(const QString& file);
  void listRecent(QMenu& menu);

  Workspace& workspace_;
  LessonPanel& lessons_;
  QWidget* window_;
};

}  // namespace dikin
