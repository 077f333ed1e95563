#include "ui/window/export_actions.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QInputDialog>

#include "core/report/latex_table.h"
#include "core/syntax/latex_writer.h"
#include "ui/charts/chart_figure.h"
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
      [this] { exportFigure(stageFigure(workspace_.scene()), "picture"); });
  add(menu, "Export the &charts…", {}, hasRun,
      [this] { exportFigure(chartFigure(workspace_.scene()), "charts"); });
  add(menu, "Export the ani&mation…", {}, hasRun, [this] { exportAnimation(); });
  add(menu, "Export a &web page…", {}, hasRun, [this] { exportPage(); });
}

void ExportActions::addCopies(QMenu& menu) {
  add(
      menu, "Copy the p&icture", QKeySequence("Ctrl+Shift+C"), [] { return true; },
      [this] {
        QApplication::clipboard()->setImage(figureImage(stageFigure(workspace_.scene()), 2 * stage_.size()));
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

void ExportActions::exportFigure(const Figure& figure, const QString& what) {
  const bool isStage = what == "picture";
  QStringList filters{"PNG image (*.png)", "PDF, as vectors (*.pdf)", "SVG, as vectors (*.svg)"};
  if (isStage) filters << "TikZ, for LaTeX (*.tex)";
  const auto file = askWhereToSave(window_, "Export the " + what, fileName(what), filters);
  if (!file) return;
  const std::optional<FigureFormat> format = figureFormatOf(file->path);
  if (format == FigureFormat::Tikz && isStage)
    return report(file->path, writeAtomically(file->path, tikzFigure(workspace_.scene(), kTikzSize)));
  if (!format || format >= FigureFormat::Gif)
    return report(file->path, isStage ? "the name must end in .png, .pdf, .svg or .tex"
                                      : "the name must end in .png, .pdf or .svg");
  const std::optional<QSize> size = askSize(window_, (format == FigureFormat::Png ? 2 : 1) * stage_.size(),
                                            kSmallestFigure, kLargestFigure);
  if (size) report(file->path, writeAtomically(file->path, figureBytes(figure, *size, *format)));
}

void ExportActions::exportAnimation() {
  const auto file = askWhereToSave(window_, "Export the animation",
                                   fileName(QString::fromUtf8(subjectOf(workspace_.scene()).about.key)),
                                   {"Animated GIF (*.gif)", "Numbered PNG frames (*.png)"});
  if (!file) return;
  const std::optional<FigureFormat> format = figureFormatOf(file->path);
  if (format != FigureFormat::Gif && format != FigureFormat::Png)
    return report(file->path, "the name must end in .gif or .png");
  const QFileInfo firstFrame(frameFile(file->path, 0));
  if (format == FigureFormat::Png && firstFrame.exists() &&
      !mayReplace(window_, "An animation that begins with " + firstFrame.fileName() + " is already there."))
    return;
  const std::optional<QSize> size = askSize(window_, stage_.size(), kSmallestFigure, kLargestAnimation);
  if (!size) return;

  const auto write = [&, scene = workspace_.scene()](const Monitor& monitor) {
    return format == FigureFormat::Gif ? writeAtomically(file->path, animatedGif(scene, *size, monitor))
                                       : writeFrames(scene, *size, file->path, monitor);
  };
  if (writeWithProgress(window_, "Export the animation", file->path, write))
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
