#include "ui/window/homework_actions.h"

#include <QDateTime>
#include <QDir>
#include <QInputDialog>
#include <QRegularExpression>
#include <QSettings>

#include "core/lesson/mark_sheet.h"
#include "ui/course/progress.h"
#include "ui/export/atomic_write.h"
#include "ui/window/dialogs.h"

namespace dikin {
namespace {

/// Its questions in order, and then the answers to any that its author has changed since.
void addAnswers(HandIn& handIn, const Progress& progress) {
  const std::string lesson = progress.title.toStdString();
  for (const QString& key : progress.questions)
    handIn.answers.push_back({lesson, progress.steps[key].record});
  for (const QString& key : progress.steps.keys()) {
    StepRecord earlier = progress.steps[key].record;
    earlier.question += kEarlierVersion;
    earlier.points = 0;
    if (earlier.attempts > 0 && !progress.questions.contains(key))
      handIn.answers.push_back({lesson, earlier});
  }
}

/// Of letters and digits only, so that it is a file's name on every system.
QString handInFileName(QString student) {
  constexpr qsizetype kLongest = 60;
  static const QRegularExpression kOtherCharacters(R"([^\p{L}\p{M}\p{N}]+)");
  return ("answers " + student.replace(kOtherCharacters, " ")).left(kLongest).simplified().replace(' ', '-');
}

/// One line for each, with the files named from the folder.
QString linesOf(const std::vector<MarkSheet::Note>& notes, const QDir& folder) {
  constexpr std::size_t kMostLines = 15;
  QString lines;
  for (std::size_t k = 0; k < std::min(notes.size(), kMostLines); ++k) {
    const MarkSheet::Note& note = notes[k];
    const QString place = note.place.line > 0 ? QString(", line %1").arg(note.place.line) : QString();
    lines += '\n' + folder.relativeFilePath(QString::fromStdString(note.file)) + place + ": " +
             QString::fromStdString(note.text) + '.';
  }
  if (notes.size() > kMostLines)
    lines +=
        QString("\nThere are %1 more, which the command dikin marks lists.").arg(notes.size() - kMostLines);
  return lines;
}

}  // namespace

std::optional<QString> askStudentName(QWidget* window) {
  QString name = QSettings().value("student").toString();
  do {
    bool isGiven = false;
    name = QInputDialog::getText(
               window, "Your name",
               "Type your name as your lecturer knows it. It goes into every file that you hand in.",
               QLineEdit::Normal, name, &isGiven)
               .simplified();
    if (!isGiven) return std::nullopt;
  } while (name.isEmpty());
  QSettings().setValue("student", name);
  return name;
}

std::optional<QString> handInAnswers(QWidget* window, const std::vector<BuiltIn>& course) {
  std::vector<Progress> begun = allProgress();
  std::erase_if(begun, [](const Progress& progress) { return !progress.isBegun(); });
  if (begun.empty()) {
    tell(window, "Hand in", "You have not answered any question yet.");
    return std::nullopt;
  }
  std::ranges::stable_sort(begun, {}, [&](const Progress& progress) {
    return std::ranges::find(course, progress.title, &BuiltIn::title);
  });

  const QString known = QSettings().value("student").toString();
  const std::optional<QString> student = known.isEmpty() ? askStudentName(window) : known;
  if (!student) return std::nullopt;
  HandIn handIn{
      .student = student->toStdString(),
      .date = QDateTime::currentDateTime().toString(Qt::ISODate).left(16).replace('T', ' ').toStdString()};
  for (const Progress& progress : begun) addAnswers(handIn, progress);

  const auto file = askWhereToSave(window, "Hand in", handInFileName(*student), {"CSV (*.csv)"});
  if (!file) return std::nullopt;
  if (const auto failure = writeAtomically(file->path, QByteArray::fromStdString(handInCsv(handIn)))) {
    tellCannotWrite(window, file->path, *failure);
    return std::nullopt;
  }
  return "Your answers are in " + file->path + ". Send this file to your lecturer.";
}

std::optional<QString> collectMarks(QWidget* window) {
  const QString title = "Collect the marks";
  const std::optional<QString> folder = askForFolder(window, "Choose the folder of hand-ins");
  if (!folder) return std::nullopt;
  MarkSheet sheet;
  sheet.collect(folder->toStdU16String());

  QStringList notes;
  if (!sheet.failures().empty())
    notes << "These files cannot be read, so they are not in the table:" + linesOf(sheet.failures(), *folder);
  if (!sheet.warnings().empty()) notes << "Please look at these files:" + linesOf(sheet.warnings(), *folder);
  if (!notes.isEmpty()) tell(window, title, notes.join("\n\n"));
  if (sheet.rowCount() == 0) return std::nullopt;

  const auto file = askWhereToSaveCsv(window, title, "marks");
  if (!file) return std::nullopt;
  if (const auto failure = writeAtomically(file->path, QByteArray::fromStdString(sheet.csv(file->style)))) {
    tellCannotWrite(window, file->path, *failure);
    return std::nullopt;
  }
  return "The table of marks is in " + file->path + ".";
}

}  // namespace dikin
