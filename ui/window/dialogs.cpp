#include "ui/window/dialogs.h"

#include <QFileDialog>
#include <QSettings>

namespace dikin {
namespace {

QString usualFolder() {
  return QSettings().value("folder", QDir::currentPath()).toString();
}

std::optional<QString> chosenIn(QFileDialog& dialog) {
  if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) return std::nullopt;
  QSettings().setValue("folder", QFileInfo(dialog.selectedFiles()[0]).absolutePath());
  return dialog.selectedFiles()[0];
}

QString endingOf(const QString& filter) {
  return filter.section('*', -1).chopped(1);
}

}  // namespace

QString withEnding(const QString& path, const QStringList& filters, qsizetype chosen) {
  const auto endsAs = [&](const QString& filter) {
    return path.endsWith(endingOf(filter), Qt::CaseInsensitive);
  };
  if (endsAs(filters[chosen])) return path;
  if (endsAs(filters[0])) return path.chopped(endingOf(filters[0]).size()) + endingOf(filters[chosen]);
  return std::ranges::any_of(filters, endsAs) ? path : path + endingOf(filters[chosen]);
}

// Choosers differ in when they add an ending, if at all, so that and the question are left to none of them.
std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& name,
                                         const QStringList& filters) {
  ChosenFile file{QDir(usualFolder()).filePath(name + endingOf(filters[0]))};
  do {
    QFileDialog dialog(parent, title, QFileInfo(file.path).absolutePath());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setNameFilters(filters);
    dialog.selectNameFilter(filters[file.filter]);
    dialog.selectFile(file.path);

    // Some choosers report the filter as it changes, and the desktop portal's only once it has closed.
    const auto takeFilter = [&](const QString& filter) {
      if (filters.contains(filter)) file.filter = filters.indexOf(filter);
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, takeFilter);
    const std::optional<QString> path = chosenIn(dialog);
    if (!path) return std::nullopt;
    takeFilter(dialog.selectedNameFilter());
    file.path = withEnding(*path, filters, file.filter);
  } while (QFileInfo::exists(file.path) &&
           !mayReplace(parent, QFileInfo(file.path).fileName() + " is already there."));
  return file;
}

bool mayReplace(QWidget* parent, const QString& cause) {
  return ask(parent, "Replace?", cause + " Replace it?", QMessageBox::Yes | QMessageBox::No,
             QMessageBox::No) == QMessageBox::Yes;
}

QMessageBox::StandardButton ask(QWidget* parent, const QString& title, const QString& text,
                                QMessageBox::StandardButtons buttons, QMessageBox::StandardButton usual) {
  QMessageBox box(QMessageBox::Question, title, text, buttons, parent);
  box.setTextFormat(Qt::PlainText);
  box.setDefaultButton(usual);
  return static_cast<QMessageBox::StandardButton>(box.exec());
}

std::optional<ChosenCsv> askWhereToSaveCsv(QWidget* parent, const QString& title, const QString& name) {
  const auto file =
      askWhereToSave(parent, title, name, {"CSV (*.csv)", "CSV with semicolons and decimal commas (*.csv)"});
  if (!file) return std::nullopt;
  return ChosenCsv{file->path, file->filter == 0 ? CsvStyle::Standard : CsvStyle::Semicolons};
}

std::optional<QString> askWhatToOpen(QWidget* parent, const QString& title, const QString& filters) {
  QFileDialog dialog(parent, title, usualFolder(), filters + ";;All files (*)");
  dialog.setFileMode(QFileDialog::ExistingFile);
  return chosenIn(dialog);
}

std::optional<QString> askForFolder(QWidget* parent, const QString& title) {
  QFileDialog dialog(parent, title, usualFolder());
  dialog.setFileMode(QFileDialog::Directory);
  return chosenIn(dialog);
}

void tell(QWidget* parent, const QString& title, const QString& text) {
  QMessageBox box(QMessageBox::Warning, title, text, QMessageBox::Ok, parent);
  box.setTextFormat(Qt::PlainText);
  box.exec();
}

QString cannotReadText(const QString& file, const InputError& error) {
  const SourcePlace place = error.place();
  const QString where =
      place.line > 0 ? QString(", line %1, column %2").arg(place.line).arg(place.column) : "";
  return QDir::toNativeSeparators(file) + where + ":\n" + error.what();
}

void tellCannotRead(QWidget* parent, const QString& file, const InputError& error) {
  tell(parent, "Cannot open the file", cannotReadText(file, error));
}

void tellCannotWrite(QWidget* parent, const QString& file, const QString& reason) {
  tell(parent, "Cannot write the file", QDir::toNativeSeparators(file) + " was not written:\n" + reason);
}

}  // namespace dikin
