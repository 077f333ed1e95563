#include <QGuiApplication>
#include <QRegularExpression>

#include "app/commands.h"
#include "app/display.h"
#include "core/edit/rewrite.h"
#include "core/io/readers.h"
#include "core/model/number_text.h"
#include "core/syntax/dikin_writer.h"
#include "core/syntax/text.h"
#include "ui/charts/chart_figure.h"
#include "ui/course/parts.h"
#include "ui/document/library.h"
#include "ui/export/animation.h"
#include "ui/export/atomic_write.h"
#include "ui/export/figure.h"
#include "ui/export/tikz.h"
#include "ui/page/deck_pdf.h"
#include "ui/page/web_page.h"
#include "ui/scene/pinned_runs.h"
#include "ui/scene/staging.h"

namespace dikin {
namespace {

FigureSize sizeOf(const Arguments& arguments, int largest, const FigureSize& usual) {
  if (!arguments.has("size")) return usual;
  QString text = arguments.text("size").toLower();
  const bool isInCentimetres = text.endsWith("cm");
  const QStringList parts = text.remove("cm").split('x');
  const auto side = [&](int k) {
    return isInCentimetres ? parts.value(k).toDouble() : parts.value(k).toInt();
  };

  const double least = isInCentimetres ? kSmallestCentimetres : kSmallestFigure;
  const double most = isInCentimetres ? largestCentimetres(largest) : largest;
  const auto isAllowed = [&](double length) { return length >= least && length <= most; };
  if (parts.size() == 2 && isAllowed(side(0)) && isAllowed(side(1)))
    return {side(0), side(1), isInCentimetres};
  throw UsageError(
      QString("--size must be WIDTHxHEIGHT, each from %1 to %2; or, as in 11x7cm, from %3 to %4 cm")
          .arg(kSmallestFigure)
          .arg(largest)
          .arg(kSmallestCentimetres)
          .arg(largestCentimetres(largest))
          .toStdString());
}

/// TikZ and a page are not scaled, so there a size in pixels is that of the layout.
QSize unscaled(const FigureSize& size) {
  return size.isInCentimetres ? size.layout().toSize() : size.pixels();
}

Clip clipOf(const Arguments& arguments, const Scene& scene) {
  Clip clip;
  if (arguments.has("range")) {
    const QStringList ends = arguments.text("range").split(':');
    const double last = subjectOf(scene).lastBeat(scene);
    const auto beatOf = [&](const QString& text) {
      return text == "end" ? last : parseNumber(text.toStdString()).value_or(-1);
    };
    clip = {beatOf(ends[0]), beatOf(ends.value(1))};
    if (ends.size() != 2 || !(clip.first >= 0 && clip.first <= clip.last && clip.last <= last))
      throw UsageError("--range must be FIRST:LAST, in that order and each from 0 to " + roundedText(last));
  }
  if (arguments.has("duration")) {
    const double seconds = parseNumber(arguments.text("duration").toStdString()).value_or(0);
    if (!(seconds >= kShortestFilm && seconds <= kLongestFilm))
      throw UsageError("--duration must be a number of seconds from 0.5 to 120");
    clip.seconds = seconds;
  }
  return clip;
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
  if (!scene.view.layers && !problem.isAnnotated()) {
    LayerSet layers = defaultLayers(*scene.study);
    layers.set(Layer::Legend, true);
    scene.view.layers = layers;
  }
  if (arguments.has("whole")) showWhole(arguments, scene);
  scene = preparedScene(std::move(scene), {});
  const auto last = static_cast<int>(subjectOf(scene).lastBeat(scene));
  if (!arguments.has("at")) {
    const double opening = arguments.has("whole") ? 0 : std::min<double>(scene.view.openingBeat, last);
    return opening > 0 ? sceneAtBeat(std::move(scene), opening) : scene;
  }
  return sceneAtBeat(std::move(scene), arguments.text("at") == "end" ? last : arguments.count("at", 0, last));
}

int renderLesson(const Arguments& arguments, FigureFormat format) {
  if (format != FigureFormat::Page && format != FigureFormat::Pdf)
    throw UsageError("a lesson needs an --out that ends in .html, and a deck one that ends in .html or .pdf");
  const FigureSize size = sizeOf(arguments, kLargestAnimation,
                                 format == FigureFormat::Pdf ? kSlideSize : FigureSize::ofPixels(kPagePanel));
  const Lesson lesson = readLesson(decodeText(readFileBytes(arguments.file().toStdU16String())).text);
  if (format == FigureFormat::Pdf && !lesson.isDeck)
    throw UsageError("a lesson needs an --out that ends in .html; only a deck can be a PDF");
  for (const LessonWarning& warning : warningsOf(lesson))
    reportAt(arguments.file(), warning.place, "warning: " + warning.cause);

  const auto application = applicationWithoutDisplay();
  const Theme theme{.isDark = arguments.has("dark")};
  const QString file = arguments.text("out");
  const auto failure =
      writeAtomically(file, format == FigureFormat::Pdf ? deckPdf(lesson, theme, size, {})
                                                        : lessonPage(lesson, theme, unscaled(size), {}));
  return failure ? reportWriteFailure(file, *failure) : kExitSuccess;
}

FigureSize sizeFor(const Arguments& arguments, FigureFormat format) {
  if (format == FigureFormat::Gif) return sizeOf(arguments, kLargestAnimation, {720, 540});
  if (format >= FigureFormat::Mp4) return sizeOf(arguments, kLargestAnimation, {1280, 720});
  if (format == FigureFormat::Page)
    return sizeOf(arguments, kLargestAnimation, FigureSize::ofPixels(kPagePanel));
  return sizeOf(arguments, kLargestFigure,
                format == FigureFormat::Tikz ? FigureSize::ofPixels(kTikzSize) : FigureSize{1200, 900});
}

/// A page shows the file's own text, unless the command line has changed the problem or it is an import.
QString textOf(const Arguments& arguments, const Scene& scene) {
  const std::string text = arguments.fileText();
  const bool isOurs = formatOf(arguments.file().toStdU16String()) == FileFormat::Dikin;
  return QString::fromStdString(isOurs ? rewrite(text, readDikin(text), scene.study->written())
                                       : writeDikin(scene.study->written()));
}

QByteArray stillOf(const Arguments& arguments, const Scene& scene, const FigureSize& size,
                   FigureFormat format) {
  if (format == FigureFormat::Tikz) return tikzFigure(scene, unscaled(size));
  if (format == FigureFormat::Page) return runPage(scene, textOf(arguments, scene), unscaled(size), {});
  return figureBytes(arguments.has("charts") ? chartFigure(scene) : stageFigure(scene), size, format);
}

}  // namespace

int renderCommand(const Arguments& arguments) {
  const QString file = arguments.text("out");
  const std::optional<FigureFormat> format = figureFormatOf(file);
  if (!format) throw UsageError("--out must end in .png, .svg, .pdf, .gif, .mp4, .webm, .tex or .html");
  if (arguments.has("frames") && format != FigureFormat::Png && format != FigureFormat::Pdf)
    throw UsageError("--frames needs an --out that ends in .png or .pdf");
  if (arguments.has("charts") && (format >= FigureFormat::Gif || arguments.has("frames")))
    throw UsageError("--charts makes a still figure, as .png, .svg or .pdf");
  const bool isFilm = arguments.has("frames") || format == FigureFormat::Gif || format >= FigureFormat::Mp4;
  if (!isFilm && (arguments.has("range") || arguments.has("duration")))
    throw UsageError("--range and --duration are for .gif, .mp4, .webm and --frames");
  if (isLessonFile(arguments.file())) return renderLesson(arguments, *format);

  const FigureSize size = sizeFor(arguments, *format);
  const Scene scene = sceneOf(arguments);
  const Clip clip = clipOf(arguments, scene);
  const auto application = applicationWithoutDisplay();
  const std::optional<QString> failure =
      isFilm ? writeFilm(scene, clip, size, file, {})
             : writeAtomically(file, stillOf(arguments, scene, size, *format));
  if (failure) return reportWriteFailure(file, *failure);
  if (scene.study->run.hasSucceeded()) return kExitSuccess;
  reportAt(arguments.file(), scene.study->prepared.culprit(), outcomeOf(scene.study->run.notes));
  return kExitNoOptimum;
}

}  // namespace dikin
