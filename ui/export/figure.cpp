#include "ui/export/figure.h"

#include <QBuffer>
#include <QFileInfo>
#include <QFontInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "ui/scene/painting.h"
#include "ui/typeset/glyphs.h"

namespace dikin {
namespace {

constexpr double kPointsPerInch = 72;
constexpr double kCentimetresPerInch = 2.54;
constexpr int kScreenDots = 96;  // To the inch, as are the next.
constexpr int kPrintedDots = 300;

/// `width` is in the painter's own units.
void paintFigure(QPainter& painter, const Figure& figure, const FigureSize& size, double width) {
  const double scale = width / size.layout().width();
  painter.save();
  painter.scale(scale, scale);
  figure.paint(painter, size.layout());
  painter.restore();
}

QImage imageOf(const Figure& figure, const FigureSize& size, const QSize& pixels) {
  QImage image(pixels, QImage::Format_RGB32);
  image.fill(figure.paper);
  QPainter painter(&image);
  paintFigure(painter, figure, size, pixels.width());
  return image;
}

/// XML cannot hold control characters, even escaped.
QString printable(QString text) {
  text.removeIf([](QChar c) { return c.category() == QChar::Other_Control || c.isNonCharacter(); });
  return text;
}

QByteArray svgBytes(const Figure& figure, const FigureSize& size) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  const QSize box = (size.points() * kScreenDots / kPointsPerInch).toSize();
  QSvgGenerator svg;
  svg.setOutputDevice(&buffer);
  svg.setSize(box);
  svg.setViewBox(QRect({}, box));
  svg.setResolution(kScreenDots);
  // Before Qt 6.5 the generator escapes the texts that are drawn, but not its title.
  const QString title = printable(figure.title.isEmpty() ? "Dikin" : figure.title);
  svg.setTitle("@title@");
  svg.setDescription("Drawn by Dikin");

  QPainter painter(&svg);
  paintFigure(painter, figure, size, box.width());
  painter.end();

  // Qt writes its own name for the font, such as "Sans Serif", which no browser knows.
  QByteArray bytes = buffer.data();
  const auto attribute = [](const QString& family) {
    return ("font-family=\"" + family.toHtmlEscaped() + '"').toUtf8();
  };
  bytes.replace(attribute(QFont().family()), attribute("'" + QFontInfo(QFont()).family() + "', sans-serif"));
  bytes.replace(attribute(mathFont(1, false).family()), attribute("STIXGeneral, 'Times New Roman', serif"));
  return bytes.replace(bytes.indexOf("@title@"), 7, title.toHtmlEscaped().toUtf8());
}

}  // namespace

QSizeF FigureSize::layout() const {
  if (isInCentimetres) return points() / kPointsPerPixel;
  const double nearest = std::min(width / 900, height / 680);
  return QSizeF(width, height) / std::max(nearest, std::min({1.0, width / 480, height / 360}));
}

QSizeF FigureSize::points() const {
  return QSizeF(width, height) * kPointsPerInch / (isInCentimetres ? kCentimetresPerInch : kScreenDots);
}

QSize FigureSize::pixels() const {
  return (QSizeF(width, height) * (isInCentimetres ? kPrintedDots / kCentimetresPerInch : 1)).toSize();
}

std::optional<FigureFormat> figureFormatOf(const QString& file) {
  const qsizetype index = QStringList{"png", "svg", "pdf", "gif", "tex", "html", "mp4", "webm"}.indexOf(
      QFileInfo(file).suffix().toLower());
  return index < 0 ? std::nullopt : std::optional(static_cast<FigureFormat>(index));
}

Picture exportedPicture(Scene scene, const QSizeF& size, PictureMemory* memory) {
  scene.overlay = {.probe = scene.overlay.probe, .emphasis = scene.overlay.emphasis};
  Picture picture = memory != nullptr ? composePicture(scene, size, *memory) : composePicture(scene, size);
  for (Mark& mark : picture.drawing.marks) mark.text = printable(mark.text);
  return picture;
}

Figure stageFigure(Scene scene, PictureMemory* memory) {
  const QString title = QString::fromStdString(scene.study->problem().title);
  const QColor paper = scene.stageTheme().paper();
  return {title, paper, [scene = std::move(scene), memory](QPainter& painter, const QSizeF& size) {
            paintDrawing(painter, exportedPicture(scene, size, memory).drawing);
          }};
}

QImage figureImage(const Figure& figure, const FigureSize& size) {
  QImage image = imageOf(figure, size, size.pixels());
  if (size.isInCentimetres) {
    const int dotsPerMetre = qRound(100 * kPrintedDots / kCentimetresPerInch);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
  }
  return image;
}

QImage previewImage(const Figure& figure, const FigureSize& size, const QSize& room) {
  return imageOf(figure, size, size.pixels().scaled(room, Qt::KeepAspectRatio).expandedTo({1, 1}));
}

QByteArray figureBytes(const Figure& figure, const FigureSize& size, FigureFormat format) {
  if (format == FigureFormat::Svg) return svgBytes(figure, size);
  if (format == FigureFormat::Pdf)
    return pdfPages(
        1, [&](int) { return figure; }, size);

  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  figureImage(figure, size).save(&buffer, "PNG");
  return buffer.data();
}

QByteArray pdfPages(int count, const std::function<Figure(int page)>& pageOf, const FigureSize& size) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  QPdfWriter pdf(&buffer);
  pdf.setResolution(kScreenDots);
  pdf.setPageSize(QPageSize(size.points(), QPageSize::Point, {}, QPageSize::ExactMatch));
  pdf.setPageMargins({});
  pdf.setCreator("Dikin");

  const QRectF area({}, size.points() * kScreenDots / kPointsPerInch);
  QPainter painter;
  for (int page = 0; page < count; ++page) {
    const Figure figure = pageOf(page);
    if (page == 0) pdf.setTitle(figure.title);
    page == 0 ? painter.begin(&pdf) : pdf.newPage();
    // A page is rounded to whole points, so the paper goes beyond the figure.
    painter.fillRect(area.adjusted(-3, -3, 3, 3), figure.paper);
    paintFigure(painter, figure, size, area.width());
  }
  painter.end();
  return buffer.data();
}

}  // namespace dikin
