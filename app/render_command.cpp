#include <QGuiApplication>
#include <QRegularExpression>

#include "app/commands.h"
#include "app/display.h"
#include "ui/charts/chart_figure.h"
#include "ui/export/animation.h"
#include "ui/export/atomic_write.h"
#include "ui/export/figure.h"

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

Scene sceneOf(const Arguments& arguments) {
  const Problem problem = arguments.problem();
  Scene scene{.view = viewOf(problem), .theme = {.isDark = arguments.has("dark")}};
  if (arguments.has("layers")) scene.view.layers = layersOf(arguments);
  scene.study = std::make_shared<const Study>(makeStudy(problem, scene.view.shown));
  chooseViews(arguments, scene);
  if (!scene.view.layers) {
    LayerSet layers = defaultLayers(*scene.study);
    layers.set(Layer::Legend, true);
    scene.view.layers = layers;
  }
  const int last = std::max(0, static_cast<int>(scene.study->run.events.size()) - 1);
  if (arguments.has("at")) scene.time = arguments.text("at") == "end" ? last : arguments.count("at", 0, last);
  return scene;
}

}  // namespace

int renderCommand(const Arguments& arguments) {
  const QString file = arguments.text("out");
  const std::optional<FigureFormat> format = figureFormatOf(file);
  if (!format) throw UsageError("--out must end in .png, .svg, .pdf or .gif");
  const bool isGif = format == FigureFormat::Gif;
  if (arguments.has("frames") && format != FigureFormat::Png)
    throw UsageError("--frames needs an --out that ends in .png");
  if (arguments.has("charts") && (isGif || arguments.has("frames")))
    throw UsageError("--charts makes a still figure");
  const QSize size = isGif ? sizeOf(arguments, kLargestAnimation, {720, 540})
                           : sizeOf(arguments, kLargestFigure, {1200, 900});
  const Scene scene = sceneOf(arguments);

  const auto application = applicationWithoutDisplay();
  const Figure figure = arguments.has("charts") ? chartFigure(scene) : stageFigure(scene);
  const std::optional<QString> failure =
      arguments.has("frames")
          ? writeFrames(scene, size, file, {})
          : writeAtomically(file, isGif ? animatedGif(scene, size, {}) : figureBytes(figure, size, *format));
  if (failure) return reportWriteFailure(file, *failure);
  if (scene.study->run.status == Status::Optimal) return kExitSuccess;
  reportAt(arguments.file(), scene.study->prepared.culprit(), scene.study->run.notes.back());
  return kExitNoOptimum;
}

}  // namespace dikin
