#include <QGuiApplication>
#include <QRegularExpression>

#include "app/commands.h"
#include "app/display.h"
#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"
#include "ui/charts/chart_figure.h"
#include "ui/course/parts.h"
#include "ui/document/library.h"
#include "ui/export/animation.h"
#include "ui/export/atomic_write.h"
#include "ui/export/figure.h"
#include "ui/export/tikz.h"
#include "ui/page/web_page.h"
#include "ui/scene/pinned_runs.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

QSize sizeOf(const Arguments& arguments, int largest, const QSize& usual) {
  if (!arguments.has("size")) return usual;
  const QStringList parts = arguments.text("size").toLower().split('x');
  const QSize size(parts[0].toInt(), parts.size() == 2 ? parts[1].toInt() : 0);
  if (std::min(size.width(), size.height()) >= kSmallestFigure &&
      std::max(size.width(), size.height()) <= largest)
    return size;
  throw UsageError(QString("--size must be WIDTHxHEIGHT, each from %1 to %2")
                       .arg(kSmallestFigure)
                       .arg(largest)
                       .toStdString());
}

LayerSet layersOf(const Arguments& arguments) {
  LayerSet layers;
  try {
    for (const QString& key : arguments.text("layers").split(',', Qt::SkipEmptyParts))
      layers.set(layerNamed(key.trimmed().toStdString()), true);
  } catch (const InputError& error) {
    throw UsageError(std::string("--layers: ") + error.what());
  }
  return layers;
}

/// Empty for `otherwise`, which is the word for no kind.
std::string_view viewKeyOf(const Arguments& arguments, const char* option, const char* otherwise,
                           const Study& study) {
  const std::string name = arguments.text(option).toStdString();
  if (name == otherwise) return {};
  const std::string prefix = "--" + std::string(option) + ": ";
  try {
    const ViewKind& kind = viewKindNamed(name);
    if (const QString why = kind.whyNot(study); !why.isEmpty() && study.hasRun())
      throw UsageError(prefix + why.toStdString());
    return kind.key;
  } catch (const InputError& error) {
    throw UsageError(prefix + error.what() + ", or " + otherwise);
  }
}

void chooseViews(const Arguments& arguments, Scene& scene) {
  if (arguments.has("view")) {
    scene.view.showBeside("");
    scene.view.showOnStage(viewKeyOf(arguments, "view", "ordinary", *scene.study));
    scene.view.isAlone = true;
  }
  if (arguments.has("beside")) {
    scene.view.showBeside(viewKeyOf(arguments, "beside", "none", *scene.study));
    scene.view.isAlone = true;
  }
}

/// As in the window, a subject that needs a figure gets one if the text has none.
void chooseSubject(const Arguments& arguments, Scene& scene) {
  const std::string name = arguments.text("animate").toStdString();
  const std::vector<Parameter>& parameters = scene.study->written().parameters;
  const auto parameter = std::ranges::find(parameters, name, &Parameter::name);
  const Subject* subject = nullptr;
  try {
    subject = &subjectNamed(name);
  } catch (const InputError& error) {
    if (parameter == parameters.end())
      throw UsageError(std::string("--animate: ") + error.what() + ", or the name of a parameter");
    subject = &parameterSubject();
    scene.view.parameter = parameter - parameters.begin();
  }
  scene.view.subject = subject->about.key;
  const Study& study = *scene.study;
  if (!study.hasRun()) return;
  if (const QString why = subject->whyNot(study); !why.isEmpty())
    throw UsageError("--animate: " + why.toStdString());
  if (!subject->lacksFigure(study)) return;

  // A line that is there but fails must not be passed over in silence.
  for (std::size_t k = 0; k < study.figures.size(); ++k) {
    if (const auto* failure = std::get_if<NoFigure>(&study.figures[k]))
      throw InputError(failure->cause, study.problem().constructions[k].place);
  }
  const std::optional<Construction> added = suggestedFigure(scene, *subject);
  if (!added) throw UsageError("--animate: this region has too few free directions for that figure");
  Problem problem = study.written();
  problem.constructions.push_back(*added);
  scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown));
}

/// The textbook's figure: the whole region with the whole run in it.
void showWhole(const Arguments& arguments, Scene& scene) {
  scene.view.follow = false;
  scene.view.window.reset();
  scene.view.pan = {};
  scene.time = runSubject().lastBeat(scene);
  if (arguments.has("layers")) return;
  LayerSet layers = scene.view.chosenFor(*scene.study);
  layers.set(Layer::Trail, true);
  scene.view.layers = layers;
}

Scene sceneOf(const Arguments& arguments) {
  const Problem problem = arguments.problem();
  Scene scene{.view = viewOf(problem), .theme = {.isDark = arguments.has("dark")}};
  if (arguments.has("layers")) scene.view.layers = layersOf(arguments);
  scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown));
  PinnedRuns pinned = pinnedRunsOf(problem, scene.view.shown, {});
  if (pinned.fault && scene.study->hasRun()) throw InputError(*pinned.fault);
  scene.pinned = std::move(pinned.runs);
  if (arguments.has("animate")) chooseSubject(arguments, scene);
  chooseViews(arguments, scene);
  if (!scene.view.layers) {
    LayerSet layers = defaultLayers(*scene.study);
    layers.set(Layer::Legend, true);
    scene.view.layers = layers;
  }
  if (arguments.has("whole")) showWhole(arguments, scene);
  scene = preparedScene(std::move(scene), {});
  const auto last = static_cast<int>(subjectOf(scene).lastBeat(scene));
  if (!arguments.has("at")) return scene;
  return sceneAtBeat(std::move(scene), arguments.text("at") == "end" ? last : arguments.count("at", 0, last));
}

int renderLesson(const Arguments& arguments, const QSize& size) {
  const Lesson lesson = readLesson(decodeText(readFileBytes(arguments.file().toStdU16String())).text);
  for (const LessonWarning& warning : warningsOf(lesson))
    reportAt(arguments.file(), warning.place, "warning: " + warning.cause);
  const auto application = applicationWithoutDisplay();
  const QString file = arguments.text("out");
  const auto failure = writeAtomically(file, lessonPage(lesson, {.isDark = arguments.has("dark")}, size, {}));
  return failure ? reportWriteFailure(file, *failure) : kExitSuccess;
}

QSize sizeFor(const Arguments& arguments, FigureFormat format) {
  if (format == FigureFormat::Gif) return sizeOf(arguments, kLargestAnimation, {720, 540});
  if (format == FigureFormat::Page) return sizeOf(arguments, kLargestAnimation, kPagePanel);
  return sizeOf(arguments, kLargestFigure, format == FigureFormat::Tikz ? kTikzSize : QSize(1200, 900));
}

/// A page shows the file's own text, unless the command line has changed the problem or it is an import.
QString textOf(const Arguments& arguments, const Scene& scene) {
  const std::string text = arguments.fileText();
  const bool isOurs = formatOf(arguments.file().toStdU16String()) == FileFormat::Dikin;
  return QString::fromStdString(isOurs ? rewrite(text, readDikin(text), scene.study->written())
                                       : writeDikin(scene.study->written()));
}

QByteArray contentsOf(const Arguments& arguments, const Scene& scene, const QSize& size,
                      FigureFormat format) {
  if (format == FigureFormat::Gif) return animatedGif(scene, size, {});
  if (format == FigureFormat::Tikz) return tikzFigure(scene, size);
  if (format == FigureFormat::Page) return runPage(scene, textOf(arguments, scene), size, {});
  return figureBytes(arguments.has("charts") ? chartFigure(scene) : stageFigure(scene), size, format);
}

}  // namespace

int renderCommand(const Arguments& arguments) {
  const QString file = arguments.text("out");
  const std::optional<FigureFormat> format = figureFormatOf(file);
  if (!format) throw UsageError("--out must end in .png, .svg, .pdf, .gif, .tex or .html");
  if (arguments.has("frames") && format != FigureFormat::Png)
    throw UsageError("--frames needs an --out that ends in .png");
  if (arguments.has("charts") && (format >= FigureFormat::Gif || arguments.has("frames")))
    throw UsageError("--charts makes a still figure, as .png, .svg or .pdf");
  const QSize size = sizeFor(arguments, *format);
  if (isLessonFile(arguments.file())) {
    if (format != FigureFormat::Page) throw UsageError("a lesson needs an --out that ends in .html");
    return renderLesson(arguments, size);
  }
  const Scene scene = sceneOf(arguments);

  const auto application = applicationWithoutDisplay();
  const std::optional<QString> failure =
      arguments.has("frames") ? writeFrames(scene, size, file, {})
                              : writeAtomically(file, contentsOf(arguments, scene, size, *format));
  if (failure) return reportWriteFailure(file, *failure);
  if (scene.study->run.hasSucceeded()) return kExitSuccess;
  reportAt(arguments.file(), scene.study->prepared.culprit(), outcomeOf(scene.study->run.notes));
  return kExitNoOptimum;
}

}  // namespace dikin
