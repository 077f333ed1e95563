#include "ui/window/export_actions.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>

#include "core/report/latex_table.h"
#include "core/syntax/latex_writer.h"
#include "ui/export/animation.h"
#include "ui/export/atomic_write.h"
#include "ui/export/tikz.h"
#include "ui/page/web_page.h"
#include "ui/scene/typography.h"
#include "ui/window/dialogs.h"
#include "ui/window/writing_progress.h"

namespace dikin {

ExportActions::ExportActions(Workspace& workspace, Stage& stage, QWidget* window)
    : QObject(window), workspace_(workspace), stage_(stage), window_(window) {}

void ExportActions::add(QMenu& menu, const QString& text, const QKeySequence& key,
                        const std::function<bool()>& isPossible, const std::function<void()>& run) {
  QAction* action = menu.addAction(text, key, this, run);
  action->setEnabled(false);
  connect(&workspace_, &Workspace::statusChanged, action,
          [this, action, isPossible] { action->setEnabled(workspace_.isCurrent() && isPossible()); });
}

void ExportActions::addExports(QMenu& menu) {
  const auto hasRun = [this] { return study().hasRun(); };
  add(menu, "Export as CS&V…", QKeySequence("Ctrl+E"), hasRun, [this] { exportCsv(); });
  for (const auto signal : {&Workspace::statusChanged, &Workspace::subjectChanged}) {
    connect(&workspace_, signal, this, [this, action = menu.actions().back()] {
      action->setText(QString("Export the %1 as CS&V…").arg(subjectOf(workspace_.scene()).about.table));
    });
  }
  menu.addSeparator();
  add(
      menu, "Export the p&icture…", QKeySequence("Ctrl+Shift+E"), [] { return true; },
      [this] { exportFigure(ExportDialog::Kind::Picture); });
  add(menu, "Export the &charts…", {}, hasRun, [this] { exportFigure(ExportDialog::Kind::Charts); });
  add(menu, "Export the ani&mation…", {}, hasRun, [this] { exportAnimation(); });
  add(menu, "Export a &web page…", {}, hasRun, [this] { exportPage(); });
}

void ExportActions::addCopies(QMenu& menu) {
  add(
      menu, "Copy the p&icture", QKeySequence("Ctrl+Shift+C"), [] { return true; },
      [this] {
        QApplication::clipboard()->setImage(
            figureImage(stageFigure(workspace_.scene()), FigureSize::ofPixels(2 * stage_.size())));
        emit done("The picture was copied.");
      });
  add(
      menu, "Copy the iteration &table", {}, [this] { return study().hasRun(); },
      [this] {
        copy(trajectoryCsv(study().prepared, study().run, CsvStyle::Tabs), "The table was copied.");
      });
}

void ExportActions::addLatexCopies(QMenu& menu) {
  add(
      menu, "The &problem", {}, [] { return true; },
      [this] { copy(latexOfProblem(*workspace_.problem()), "The problem was copied. It needs amsmath."); });
  add(
      menu, "The iteration &table", {}, [this] { return study().hasRun(); },
      [this] {
        copy(trajectoryLatex(study().written(), study().run, workspace_.scene().notation()),
             "The table was copied.");
      });
}

QString ExportActions::fileName(const QString& what) const {
  return QFileInfo(workspace_.document().name()).completeBaseName() + "-" + what;
}

void ExportActions::report(const QString& file, const std::optional<QString>& failure) {
  if (failure) return tellCannotWrite(window_, file, *failure);
  emit done("Exported " + file);
}

void ExportActions::exportCsv() {
  const Scene scene = workspace_.scene();
  const Subject& subject = subjectOf(scene);
  const auto file = askWhereToSaveCsv(window_, QString("Export the %1 as CSV").arg(subject.about.table),
                                      fileName(subject.about.file));
  if (!file) return;
  try {
    const std::string csv = subject.csv(scene, file->style);
    report(file->path, writeAtomically(file->path, QByteArray::fromStdString(csv)));
  } catch (const NumericalFailure& failure) {
    report(file->path, failure.what());
  }
}

void ExportActions::exportFigure(ExportDialog::Kind kind) {
  const bool isStage = kind == ExportDialog::Kind::Picture;
  const QString what = isStage ? "picture" : "charts";
  ExportDialog dialog(kind, workspace_, stage_.size(), window_);
  dialog.setWindowTitle("Export the " + what);
  if (dialog.exec() != QDialog::Accepted) return;
  const auto file = askWhereToSave(window_, dialog.windowTitle(), fileName(what), dialog.filters());
  if (!file || !workspace_.scene().study) return;

  // The chooser has given the name one of the filters' endings.
  const FigureFormat format = figureFormatOf(file->path).value_or(FigureFormat::Pdf);
  const FigureSize size = dialog.figureSize();
  report(file->path, writeAtomically(file->path, format == FigureFormat::Tikz
                                                     ? tikzFigure(workspace_.scene(), size.layout())
                                                     : figureBytes(dialog.figure(), size, format)));
}

void ExportActions::exportAnimation() {
  ExportDialog dialog(ExportDialog::Kind::Animation, workspace_, stage_.size(), window_);
  dialog.setWindowTitle("Export the animation");
  if (dialog.exec() != QDialog::Accepted) return;
  const auto file =
      askWhereToSave(window_, dialog.windowTitle(),
                     fileName(QString::fromUtf8(subjectOf(workspace_.scene()).about.key)), dialog.filters());
  if (!file || !workspace_.scene().study) return;

  const QFileInfo firstFrame(frameFile(file->path, 0));
  if (figureFormatOf(file->path) == FigureFormat::Png && firstFrame.exists() &&
      !mayReplace(window_, "An animation that begins with " + firstFrame.fileName() + " is already there."))
    return;

  const auto write = [&, scene = workspace_.scene(), clip = dialog.clip(),
                      size = dialog.figureSize()](const Monitor& monitor) {
    return writeFilm(scene, clip, size, file->path, monitor);
  };
  if (writeWithProgress(window_, dialog.windowTitle(), file->path, write))
    emit done("Exported " + file->path);
}

void ExportActions::exportPage() {
  const auto file = askWhereToSave(window_, "Export a web page",
                                   fileName(QString::fromUtf8(subjectOf(workspace_.scene()).about.key)),
                                   {"Web page (*.html)"});
  const auto write = [&, scene = workspace_.scene(),
                      text = workspace_.document().text()](const Monitor& monitor) {
    return writeAtomically(file->path, runPage(scene, text, kPagePanel, monitor));
  };
  if (file && writeWithProgress(window_, "Export a web page", file->path, write))
    emit done("Exported " + file->path);
}

void ExportActions::copy(const std::string& text, const QString& message) {
  QApplication::clipboard()->setText(QString::fromStdString(text));
  emit done(message);
}

}  // namespace dikin
