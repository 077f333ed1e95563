#pragma once

#include <QMessageBox>
#include <QSize>
#include <QStringList>
#include <QWidget>
#include <optional>

#include "core/model/input_error.h"
#include "core/report/csv_writer.h"

namespace dikin {

struct ChosenFile {
  QString path;
  qsizetype filter = 0;
};

/// Filters read "Kind (*.ending)". A name with none of their endings gets the chosen filter's, and so does
/// one that still has the first filter's, which was offered.
QString withEnding(const QString& path, const QStringList& filters, qsizetype chosen);
/// Asks before it returns a file that exists.
std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& name,
                                         const QStringList& filters);
struct ChosenCsv {
  QString path;
  CsvStyle style = CsvStyle::Standard;
};

std::optional<ChosenCsv> askWhereToSaveCsv(QWidget* parent, const QString& title, const QString& name);

std::optional<QString> askWhatToOpen(QWidget* parent, const QString& title, const QString& filters);
std::optional<QString> askForFolder(QWidget* parent, const QString& title);

QMessageBox::StandardButton ask(QWidget* parent, const QString& title, const QString& text,
                                QMessageBox::StandardButtons buttons, QMessageBox::StandardButton usual);
/// `cause` is a sentence about what is in the way.
bool mayReplace(QWidget* parent, const QString& cause);
void tell(QWidget* parent, const QString& title, const QString& text);
/// The file, the place and the cause.
QString cannotReadText(const QString& file, const InputError& error);
void tellCannotRead(QWidget* parent, const QString& file, const InputError& error);
void tellCannotWrite(QWidget* parent, const QString& file, const QString& reason);

}  // namespace dikin
