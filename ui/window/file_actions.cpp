#include "ui/window/file_actions.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

#include "ui/window/dialogs.h"
#include "ui/window/gallery.h"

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

FileActions::FileActions(Workspace& workspace, CourseActions& course, QWidget* window)
    : QObject(window),
      workspace_(workspace),
      course_(course),
      window_(window),
      reader_(this,
              [this](const QString& reason) { emit reported("The file could not be read: " + reason); }) {
  connect(&workspace.document(), &Document::replaced, this, [this] { reader_.cancel(); });
  connect(&course, &CourseActions::chosen, this, &FileActions::open);
}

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
  menu.addAction("&Gallery…", QKeySequence("Ctrl+Shift+N"), this,
                 [this] {
                   Gallery gallery(workspace_.scene().theme, window_);
                   if (gallery.exec() == QDialog::Accepted) showExample(gallery.chosen());
                 })
      ->setToolTip("All the examples, with a picture of each");
  menu.addSeparator();

  QMenu* topic = nullptr;
  for (const BuiltIn& example : galleryExamples()) {
    if (topic == nullptr || topic->title() != example.chapter) topic = menu.addMenu(example.chapter);
    topic->setToolTipsVisible(true);
    topic->addAction(menuText(example.title), this, [this, example] { showExample(example); })
        ->setToolTip(example.summary);
  }
}

void FileActions::showExample(const BuiltIn& example) {
  if (mayDiscard()) workspace_.document().reset(example.text, example.name);
}

void FileActions::load(const QString& file) {
  if (isLessonFile(file)) {
    course_.load(file);
  } else {
    workspace_.document().open(Document::read(file));
  }
  remember(file);
}

void FileActions::open(const QString& file) {
  if (!isLessonFile(file)) return mayDiscard() ? startReading(file) : void();
  try {
    load(file);
  } catch (const InputError& error) {
    tellCannotRead(window_, file, error);
  }
}

void FileActions::startReading(const QString& file) {
  emit reported("Reading " + QFileInfo(file).fileName() + "…");
  reader_.start([this, file, before = workspace_.document().text()](const Monitor&) -> Worker::Delivery {
    try {
      return [this, file, before, contents = Document::read(file)] {
        emit reported({});
        // What was typed meanwhile has not been asked about.
        if (workspace_.document().text() != before && !mayDiscard()) return;
        workspace_.document().open(contents);
        remember(file);
      };
    } catch (const InputError& error) {
      return [this, file, error] {
        emit reported({});
        tellCannotRead(window_, file, error);
      };
    }
  });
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
  workspace_.takeBack();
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
