#pragma once

#include <QMenu>

#include "ui/document/library.h"
#include "ui/document/workspace.h"
#include "ui/window/course_actions.h"

namespace dikin {

/// New, Open, Save and the built-in examples. Each asks first about unsaved work.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(Workspace& workspace, CourseActions& course, QWidget* window);

  void addFileActions(QMenu& menu);
  void addExamples(QMenu& menu);

  /// A problem or, by its ending, a lesson, for a window that is not shown yet. Throws InputError.
  void load(const QString& file);
  /// The same after asking about unsaved work, and with errors shown. A problem is read in the background.
  void open(const QString& file);
  [[nodiscard]] bool isReading() const { return reader_.isBusy(); }
  /// False if the user would rather keep working on this. It ends a lesson.
  bool mayDiscard();

 signals:
  void startedNew();
  void reported(const QString& status);

 private:
  void showExample(const BuiltIn& example);
  void startReading(const QString& file);
  bool save(bool asksWhere);
  static void remember(const QString& file);
  void listRecent(QMenu& menu);

  Workspace& workspace_;
  CourseActions& course_;
  QWidget* window_;
  Worker reader_;
};

}  // namespace dikin
