#include <QImageReader>
#include <QPainter>
#include <QRegularExpression>
#include <QSvgRenderer>

#include "core/io/readers.h"
#include "tests/app/program.h"
#include "ui/charts/chart_figure.h"
#include "ui/charts/chart_view.h"
#include "ui/export/animation.h"

namespace dikin {
namespace {

/// No side is a whole number of points.
constexpr QSize kExportSize(901, 683);
const FigureSize kExportFigure = FigureSize::ofPixels(kExportSize);

Scene darkScene(const std::string& text) {
  Scene scene{.study = std::make_shared<const Study>(makeStudy(readDikin(text), {})),
              .theme = {.isDark = true}};
  scene.view.follow = false;
  return scene;
}

/// The file as a viewer shows it, on white.
QImage viewed(const Figure& figure, FigureFormat format, int scale = 1) {
  const QByteArray bytes = figureBytes(figure, kExportFigure, format);
  if (format == FigureFormat::Png) return QImage::fromData(bytes);
  if (format == FigureFormat::Pdf) {
    const QTemporaryDir folder;
    QProcess::execute("pdftoppm", {"-png", "-singlefile", "-r", QString::number(96 * scale),
                                   fileWith(folder, "a.pdf", bytes), folder.filePath("a")});
    return QImage(folder.filePath("a.png"));
  }
  QImage image(kExportSize, QImage::Format_RGB32);
  image.fill(Qt::white);
  QPainter painter(&image);
  QSvgRenderer(bytes).render(&painter);
  return image;
}

int colourDistance(const QColor& a, const QColor& b) {
  return std::max(
      {std::abs(a.red() - b.red()), std::abs(a.green() - b.green()), std::abs(a.blue() - b.blue())});
}

/// The most by which two pictures differ, in blocks large enough to forgive the viewers' smoothing.
int pictureDistance(const QImage& a, const QImage& b) {
  const auto blocks = [](const QImage& image) {
    return image.copy(QRect({}, kExportSize))
        .scaled(kExportSize / 16, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
  };
  const QImage first = blocks(a);
  const QImage second = blocks(b);
  int most = 0;
  for (int k = 0; k < first.width() * first.height(); ++k) {
    const QPoint block(k % first.width(), k / first.width());
    most = std::max(most, colourDistance(first.pixelColor(block), second.pixelColor(block)));
  }
  return most;
}

constexpr const char* kShortRun =
    "max x + 2y\nx + y <= 1.5\n0 <= x, y <= 1\noptions epsilon = 1, theta = 0.9";

}  // namespace

TEST(Exports, EveryFormatShowsTheOptimumWhereItIs) {
  const Scene scene = darkScene(kShortRun);
  const Projector projector = composePicture(scene, kExportSize).projector;
  const QImage png = viewed(stageFigure(scene), FigureFormat::Png);
  for (const FigureFormat format : {FigureFormat::Png, FigureFormat::Svg, FigureFormat::Pdf}) {
    SCOPED_TRACE(static_cast<int>(format));
    const QImage image = viewed(stageFigure(scene), format);
    ASSERT_FALSE(image.isNull());
    const auto at = [&](double x, double y) {
      return image.pixelColor(projector.toScreen({x, y, 0}).toPoint() - QPoint(2, 1));
    };
    EXPECT_LT(colourDistance(at(0.5, 1), scene.theme.optimum()), 12);
    EXPECT_GT(colourDistance(at(0.03, 0.03), scene.theme.paper()), 8);
    EXPECT_LT(colourDistance(at(0.93, 0.93), scene.theme.paper()), 3);
    EXPECT_LT(pictureDistance(image, png), 25);
    EXPECT_LT(
        pictureDistance(viewed(chartFigure(scene), format), viewed(chartFigure(scene), FigureFormat::Png)),
        25);
  }
}

TEST(Exports, AnAnimationGoesFromTheFirstEventToTheLast) {
  Scene scene = darkScene(kShortRun);
  // Labels keep their places through an animation, where a still chooses them afresh.
  scene.view.layers = scene.view.layersFor(*scene.study);
  scene.view.layers->set(Layer::Labels, false);
  const QTemporaryDir folder;
  ASSERT_EQ(writeFilm(scene, {}, kExportFigure, folder.filePath("a.png"), {}), std::nullopt);
  QImageReader gif(fileWith(folder, "a.gif", animatedGif(scene, {}, kExportFigure, {})));
  const int last = gif.imageCount() - 1;
  const QImage start = figureImage(stageFigure(scene), kExportFigure);
  scene.time = static_cast<double>(scene.study->run.events.size() - 1);
  const QImage end = figureImage(stageFigure(scene), kExportFigure);
  EXPECT_GT(pictureDistance(start, end), 25);
  EXPECT_EQ(pictureDistance(QImage(frameFile(folder.filePath("a.png"), 0)), start), 0);
  EXPECT_EQ(pictureDistance(QImage(frameFile(folder.filePath("a.png"), last)), end), 0);
  EXPECT_LT(pictureDistance(gif.read(), start), 10);
  for (int frame = 1; frame < last; ++frame) gif.read();
  EXPECT_LT(pictureDistance(gif.read(), end), 10);
}

TEST(Exports, AChartsCurveIsCutWhereItLeavesTheAxes) {
  ChartView view;
  view.setChart(
      {.leastFittedY = 0, .series = {{"", {{0, 1}, {1, 2}, {2, -50}, {8, -50}, {9, 2}}, {Qt::red, 3}, true}}},
      {});
  const Figure figure{"", Qt::white, [&](QPainter& painter, const QSizeF& size) {
                        view.paintInto(painter, QRectF({}, size));
                      }};
  const QImage image = viewed(figure, FigureFormat::Svg);
  const auto hasRed = [&](double share) {
    for (int y = 0; y < image.height(); ++y) {
      if (colourDistance(image.pixelColor(static_cast<int>(share * image.width()), y), Qt::red) < 100)
        return true;
    }
    return false;
  };
  EXPECT_TRUE(hasRed(0.12));
  EXPECT_FALSE(hasRed(0.5));
}

TEST(Exports, SvgNamesItsFontAsCssDoes) {
  const Scene scene = darkScene(kShortRun);
  for (const Figure& figure : {stageFigure(scene), chartFigure(scene)}) {
    const QString svg = figureBytes(figure, kExportFigure, FigureFormat::Svg);
    EXPECT_GT(svg.count("font-family"), 0);
    EXPECT_EQ(svg.count(QRegularExpression(R"(font-family="'[^'"]+', sans-serif")")),
              svg.count("font-family"));
  }
}

TEST(Exports, ADarkPdfIsDarkToItsEdge) {
  const QImage image = viewed(stageFigure(darkScene(kShortRun)), FigureFormat::Pdf, 3);
  ASSERT_FALSE(image.isNull());
  for (const QPoint& corner : {image.rect().topLeft(), image.rect().bottomRight()})
    EXPECT_LT(image.pixelColor(corner).lightness(), 60);
}

}  // namespace dikin
