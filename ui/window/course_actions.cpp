#include "ui/window/course_actions.h"

#include <QFileInfo>
#include <QSettings>

#include "core/io/readers.h"
#include "core/syntax/text.h"
#include "ui/course/overview.h"
#include "ui/export/atomic_write.h"
#include "ui/page/web_page.h"
#include "ui/window/dialogs.h"
#include "ui/window/homework_actions.h"
#include "ui/window/writing_progress.h"

namespace dikin {
namespace {

QString lineText(SourcePlace place, const std::string& cause) {
  return (place.line > 0 ? QString("Line %1: ").arg(place.line) : QString()) + QString::fromStdString(cause) +
         ".";
}

}  // namespace

CourseActions::CourseActions(Tutor& tutor, LessonPanel& panel, QWidget* window)
    : QObject(window), tutor_(tutor), panel_(panel), window_(window) {
  connect(&watch_, &PathWatch::touched, this, &CourseActions::reload);
  connect(&tutor, &Tutor::stepChanged, this, [this] {
    if (!tutor_.isActive()) QSettings().remove("lesson");
  });
  connect(&panel, &LessonPanel::handInWanted, this, &CourseActions::handIn);
  connect(&panel, &LessonPanel::finished, this, [this] { next_ ? startBuiltIn(*next_) : tutor_.stop(); });
}

void CourseActions::addActions(QMenu& menu) {
  menu.addAction("The &course…", QKeySequence("Ctrl+Shift+O"), this, &CourseActions::showOverview);
  menu.addSeparator();
  QMenu* chapter = nullptr;
  int chapters = 0;
  for (std::size_t k = 0; k < course_.size(); ++k) {
    const BuiltIn& lesson = course_[k];
    if (chapter == nullptr || lesson.chapter != course_[k - 1].chapter)
      chapter = menu.addMenu(QString("&%1  ").arg(++chapters) + lesson.chapter);
    const QString title = lesson.title;
    const QString text = QString::number(k + 1) + ". " + title;
    QAction* action = chapter->addAction(text, this, [this, k] { startBuiltIn(k); });
    connect(chapter, &QMenu::aboutToShow, action,
            [action, title, text] { action->setText(text + (progressOf(title).isDone() ? "  ✓" : "")); });
  }
  menu.addSeparator();
  menu.addAction("&Hand in…", this, &CourseActions::handIn);
  menu.addAction("Change your &name…", this, [this] { askStudentName(window_); });
  menu.addSeparator();
  menu.addAction("Collect the &marks from a folder…", this, [this] {
    if (const auto message = collectMarks(window_)) emit done(*message);
  });
  menu.addAction("&Open a lesson…", this, [this] {
    if (const auto file = askWhatToOpen(window_, "Open a lesson", "Lessons (*.lesson)")) emit chosen(*file);
  });
}

void CourseActions::addExport(QMenu& menu) {
  QAction* action = menu.addAction("Export the &lesson as a web page…", this, &CourseActions::exportPage);
  action->setVisible(false);
  connect(&tutor_, &Tutor::stepChanged, action, [this, action] { action->setVisible(tutor_.isActive()); });
}

void CourseActions::exportPage() {
  const Lesson lesson = tutor_.lesson();
  try {
    requireFitForPage(lesson);
  } catch (const InputError& error) {
    return tell(window_, "Export the lesson", QString("It cannot be exported: ") + error.what() + ".");
  }

  const auto file = askWhereToSave(window_, "Export the lesson", "lesson", {"Web page (*.html)"});
  const auto write = [&](const Monitor& monitor) {
    return writeAtomically(file->path, lessonPage(lesson, {}, kPagePanel, monitor));
  };
  if (file && writeWithProgress(window_, "Export the lesson", file->path, write))
    emit done("Exported " + file->path);
}

void CourseActions::startBuiltIn(std::size_t number) {
  file_.clear();
  next_ = number + 1 < course_.size() ? std::optional(number + 1) : std::nullopt;
  tutor_.start(readLesson(course_[number].text.toStdString()));
  panel_.setFaults({});
  panel_.setNextTitle(next_ ? course_[*next_].title : QString());
  QSettings().setValue("lesson", course_[number].title);
}

void CourseActions::start(const Lesson& lesson, std::size_t step) {
  file_.clear();
  next_.reset();
  tutor_.start(lesson, step);
  panel_.setFaults({});
  panel_.setNextTitle({});
}

std::optional<std::size_t> CourseActions::takeInterrupted() {
  const auto lesson = std::ranges::find(course_, QSettings().value("lesson").toString(), &BuiltIn::title);
  QSettings().remove("lesson");
  return lesson == course_.end() ? std::nullopt : std::optional<std::size_t>(lesson - course_.begin());
}

void CourseActions::load(const QString& file) {
  show(readFileBytes(file.toStdU16String()), std::nullopt);
  file_ = QFileInfo(file).absoluteFilePath();
  watch_.watch(file_);
}

void CourseActions::show(const std::string& bytes, std::optional<std::size_t> step) {
  constexpr qsizetype kMostWarnings = 5;
  const Lesson lesson = readLesson(decodeText(bytes).text);
  bytes_ = bytes;
  next_.reset();
  QStringList warnings;
  for (const LessonWarning& warning : warningsOf(lesson)) warnings << lineText(warning.place, warning.cause);
  tutor_.start(lesson, step);
  panel_.setFaults(warnings.mid(0, kMostWarnings).join('\n') +
                   (warnings.size() > kMostWarnings ? "\n…" : ""));
  panel_.setNextTitle({});
}

void CourseActions::reload() {
  if (!tutor_.isActive()) file_.clear();
  watch_.watch(file_);
  if (file_.isEmpty()) return;
  try {
    if (const std::string bytes = readFileBytes(file_.toStdU16String()); bytes != bytes_)
      show(bytes, tutor_.index());
  } catch (const InputError& error) {
    bytes_.clear();
    panel_.setFaults(lineText(error.place(), error.what()) + " The lesson is shown as it last was.");
  }
}

void CourseActions::showOverview() {
  Overview overview(
      course_, [this] { handIn(); }, window_);
  if (overview.exec() == QDialog::Accepted) startBuiltIn(overview.chosen());
}

void CourseActions::handIn() {
  if (tutor_.isActive() && tutor_.step().isFreeText) tutor_.submitDraft();
  if (const auto message = handInAnswers(window_, course_)) emit done(*message);
}

}  // namespace dikin
