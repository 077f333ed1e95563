#pragma once

#include <QMenu>

#include "ui/course/lesson_panel.h"
#include "ui/document/library.h"
#include "ui/document/path_watch.h"

namespace dikin {

/// The Lessons menu: the built-in course, a lecturer's own files, and handing in.
class CourseActions : public QObject {
  Q_OBJECT

 public:
  CourseActions(Tutor& tutor, LessonPanel& panel, QWidget* window);

  void addActions(QMenu& menu);
  void addExport(QMenu& menu);
  void startBuiltIn(std::size_t number);
  /// One that has no file.
  void start(const Lesson& lesson, std::size_t step);
  /// The lesson that was open when the program last ended. It is told once.
  std::optional<std::size_t> takeInterrupted();
  /// It is read again whenever it changes. Throws InputError.
  void load(const QString& file);

 signals:
  void done(const QString& message);
  void chosen(const QString& file);

 private:
  void showOverview();
  void handIn();
  void exportPage();
  void reload();
  void show(const std::string& bytes, std::optional<std::size_t> step);

  Tutor& tutor_;
  LessonPanel& panel_;
  QWidget* window_;
  std::vector<BuiltIn> course_ = builtInLessons();
  std::optional<std::size_t> next_;  ///< In the course.
  QString file_;
  std::string bytes_;
  PathWatch watch_;
};

}  // namespace dikin
