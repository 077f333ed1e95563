#include "ui/window/dialogs.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QMessageBox>
#include <QSettings>
#include <QSpinBox>

#include "ui/panels/widgets.h"

namespace dikin {
namespace {

std::optional<QString> chosenIn(QFileDialog& dialog) {
  dialog.setDirectory(QSettings().value("folder", QDir::currentPath()).toString());
  if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) return std::nullopt;
  QSettings().setValue("folder", QFileInfo(dialog.selectedFiles()[0]).absolutePath());
  return dialog.selectedFiles()[0];
}

QString endingOf(const QString& filter) {
  return filter.section("*.", -1).chopped(1);
}

}  // namespace

std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& name,
                                         const QStringList& filters) {
  QFileDialog dialog(parent, title);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setNameFilters(filters);
  dialog.setDefaultSuffix(endingOf(filters[0]));
  dialog.selectFile(name + "." + endingOf(filters[0]));
  QObject::connect(&dialog, &QFileDialog::filterSelected,
                   [&](const QString& filter) { dialog.setDefaultSuffix(endingOf(filter)); });
  const std::optional<QString> path = chosenIn(dialog);
  if (!path) return std::nullopt;
  return ChosenFile{*path, std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()))};
}

std::optional<QString> askWhatToOpen(QWidget* parent, const QString& title, const QString& filters) {
  QFileDialog dialog(parent, title, {}, filters + ";;All files (*)");
  dialog.setFileMode(QFileDialog::ExistingFile);
  return chosenIn(dialog);
}

std::optional<QSize> askSize(QWidget* parent, const QSize& usual, int least, int most) {
  QDialog dialog(parent);
  dialog.setWindowTitle("Size");
  auto* form = new QFormLayout(&dialog);
  const auto side = [&](const QString& name, int value) {
    auto* box = described(new QSpinBox, name, name + " in pixels");
    box->setRange(least, most);
    box->setValue(value);
    box->setSuffix(" px");
    form->addRow("&" + name, box);
    return box;
  };
  const QSpinBox* width = side("Width", usual.width());
  const QSpinBox* height = side("Height", usual.height());
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  form->addRow(buttons);
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  if (dialog.exec() != QDialog::Accepted) return std::nullopt;
  return QSize(width->value(), height->value());
}

void tell(QWidget* parent, const QString& title, const QString& text) {
  QMessageBox box(QMessageBox::Warning, title, text, QMessageBox::Ok, parent);
  box.setTextFormat(Qt::PlainText);
  box.exec();
}

void tellCannotRead(QWidget* parent, const QString& file, const InputError& error) {
  const SourcePlace place = error.place();
  const QString where =
      place.line > 0 ? QString(", line %1, column %2").arg(place.line).arg(place.column) : "";
  tell(parent, "Cannot open the file", QDir::toNativeSeparators(file) + where + ":\n" + error.what());
}

void tellCannotWrite(QWidget* parent, const QString& file, const QString& reason) {
  tell(parent, "Cannot write the file", QDir::toNativeSeparators(file) + " was not written:\n" + reason);
}

}  // namespace dikin
