#include "ui/window/file_actions.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

#include "core/io/readers.h"
#include "core/io/text.h"
#include "ui/export/atomic_write.h"
#include "ui/window/dialogs.h"

namespace dikin {
namespace {

constexpr qsizetype kRecentFiles = 8;
constexpr const char* kNewProblem =
    "maximize x + 2y\nsubject to\n  x + y <= 5\n  0 <= x <= 4\n  0 <= y <= 3\n";

std::optional<ChosenFile> askWhereToSaveProblem(QWidget* window, const QString& name) {
  const QString ending = ".dikin";
  return askWhereToSave(window, "Save", name.endsWith(ending) ? name.chopped(ending.size()) : name,
                        {"Dikin problem (*.dikin)"});
}

QString menuText(QString text) {
  return text.replace("&", "&&");
}

}  // namespace

FileActions::FileActions(Workspace& workspace, LessonPanel& lessons, QWidget* window)
    : QObject(window), workspace_(workspace), lessons_(lessons), window_(window) {}

void FileActions::addFileActions(QMenu& menu) {
  menu.addAction("&New", QKeySequence::New, this, [this] {
    if (!mayDiscard()) return;
    workspace_.document().reset(kNewProblem, "untitled.dikin");
    emit startedNew();
  });
  menu.addAction("&Open or import…", QKeySequence::Open, this, [this] {
    if (const auto file = askWhatToOpen(
            window_, "Open", "Problems and lessons (*.dikin *.lp *.mps *.qps *.LP *.MPS *.QPS *.lesson)"))
      open(*file);
  });
  QMenu* recent = menu.addMenu("Open &recent");
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(*recent); });
  menu.addAction("&Save", QKeySequence::Save, this, [this] { save(false); });
  menu.addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), this, [this] { save(true); });
}

void FileActions::addExamples(QMenu& menu) {
  for (const BuiltIn& example : builtInExamples()) {
    menu.addAction(menuText(example.title), this, [this, example] {
      if (mayDiscard()) workspace_.document().reset(example.text, example.name);
    });
  }
}

void FileActions::addLessons(QMenu& menu) {
  int number = 0;
  for (const BuiltIn& lesson : builtInLessons()) {
    menu.addAction(QString::number(++number) + ". " + menuText(lesson.title), this,
                   [this, lesson] { startLesson(lesson); });
  }
  menu.addSeparator();
  menu.addAction("&Open a lesson…", this, [this] {
    if (const auto file = askWhatToOpen(window_, "Open a lesson", "Lessons (*.lesson)")) open(*file);
  });
}

void FileActions::startLesson(const BuiltIn& lesson) {
  if (mayDiscard()) lessons_.start(readLesson(lesson.text.toStdString()));
}

void FileActions::load(const QString& file) {
  if (file.endsWith(".lesson", Qt::CaseInsensitive)) {
    lessons_.start(readLesson(decodeText(readFileBytes(file.toStdU16String())).text));
  } else {
    workspace_.document().open(file);
  }
  remember(file);
}

void FileActions::open(const QString& file) {
  try {
    if (mayDiscard()) load(file);
  } catch (const InputError& error) {
    tellCannotRead(window_, file, error);
  }
}

bool FileActions::save(bool asksWhere) {
  Document& document = workspace_.document();
  QString file = document.file();
  const auto mayOverwrite = [&] {
    return !document.isChangedOnDisk() ||
           mayReplace(window_, document.name() + " was changed by another program since it was read.");
  };
  if (asksWhere || file.isEmpty() || !mayOverwrite()) {
    const auto chosen = askWhereToSaveProblem(window_, document.name());
    if (!chosen) return false;
    file = chosen->path;
  }
  workspace_.storeViewInText();
  if (const auto failure = document.saveAs(file)) {
    tellCannotWrite(window_, file, *failure);
    return false;
  }
  remember(file);
  return true;
}

bool FileActions::mayDiscard() {
  return mayDiscardText() && mayDiscardDrafts();
}

bool FileActions::mayDiscardDrafts() {
  const QMap<QString, QString> drafts = workspace_.document().drafts();
  if (drafts.isEmpty()) return true;
  const int answer = ask(window_, "Unsaved changes",
                         "Save your edits to the lesson's other steps?\n\n" + drafts.keys().join('\n'),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
  if (answer != QMessageBox::Save) return answer == QMessageBox::Discard;
  return std::ranges::all_of(drafts.keys(), [&](const QString& name) {
    const std::optional<ChosenFile> file = askWhereToSaveProblem(window_, name);
    if (!file) return false;
    const std::optional<QString> failure = writeAtomically(file->path, drafts[name].toUtf8());
    if (failure) tellCannotWrite(window_, file->path, *failure);
    return !failure;
  });
}

bool FileActions::mayDiscardText() {
  if (!workspace_.document().isModified()) return true;
  const int answer =
      ask(window_, "Unsaved changes", "Save the changes to " + workspace_.document().name() + "?",
          QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void FileActions::remember(const QString& file) {
  QSettings settings;
  QStringList files = settings.value("recent").toStringList();
  files.prepend(QFileInfo(file).absoluteFilePath());
  files.removeDuplicates();
  settings.setValue("recent", files.mid(0, kRecentFiles));
}

void FileActions::listRecent(QMenu& menu) {
  menu.clear();
  for (const QString& file : QSettings().value("recent").toStringList())
    menu.addAction(menuText(file), this, [this, file] { open(file); });
  if (menu.isEmpty()) menu.addAction("No files yet")->setEnabled(false);
}

}  // namespace dikin
