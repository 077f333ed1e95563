#include "ui/export/figure.h"

#include <QBuffer>
#include <QFileInfo>
#include <QFontInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "ui/scene/painting.h"

namespace dikin {
namespace {

void paintFigure(QPaintDevice& device, const Figure& figure, const QSize& size) {
  const double nearest = std::min(size.width() / 900.0, size.height() / 680.0);
  const double scale = std::max(nearest, std::min({1.0, size.width() / 480.0, size.height() / 360.0}));
  QPainter painter(&device);
  // A PDF's page is rounded to whole points, so the paper goes beyond the figure.
  if (dynamic_cast<QPdfWriter*>(&device) != nullptr)
    painter.fillRect(QRect({}, size).adjusted(-3, -3, 3, 3), figure.paper);
  painter.scale(scale, scale);
  figure.paint(painter, QSizeF(size) / scale);
}

/// XML cannot hold control characters, even escaped.
QString printable(QString text) {
  text.removeIf([](QChar c) { return c.category() == QChar::Other_Control || c.isNonCharacter(); });
  return text;
}

}  // namespace

std::optional<FigureFormat> figureFormatOf(const QString& file) {
  const qsizetype index =
      QStringList{"png", "svg", "pdf", "gif", "tex", "html"}.indexOf(QFileInfo(file).suffix().toLower());
  return index < 0 ? std::nullopt : std::optional(static_cast<FigureFormat>(index));
}

Drawing exportedDrawing(Scene scene, const QSizeF& size, PictureMemory* memory) {
  scene.overlay = {.probe = scene.overlay.probe, .emphasis = scene.overlay.emphasis};
  Drawing drawing =
      (memory != nullptr ? composePicture(scene, size, *memory) : composePicture(scene, size)).drawing;
  for (Mark& mark : drawing.marks) mark.text = printable(mark.text);
  return drawing;
}

Figure stageFigure(Scene scene, PictureMemory* memory) {
  const QString title = QString::fromStdString(scene.study->problem().title);
  const QColor paper = scene.theme.paper();
  return {title, paper, [scene = std::move(scene), memory](QPainter& painter, const QSizeF& size) {
            paintDrawing(painter, exportedDrawing(scene, size, memory));
          }};
}

QImage figureImage(const Figure& figure, const QSize& size) {
  QImage image(size, QImage::Format_RGB32);
  image.fill(Qt::white);
  paintFigure(image, figure, size);
  return image;
}

QByteArray figureBytes(const Figure& figure, const QSize& size, FigureFormat format) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  if (format == FigureFormat::Svg) {
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    svg.setResolution(96);
    // Before Qt 6.5 the generator escapes the texts that are drawn, but not its title.
    const QString title = printable(figure.title.isEmpty() ? "Dikin" : figure.title);
    svg.setTitle("@title@");
    svg.setDescription("Drawn by Dikin");
    paintFigure(svg, figure, size);
    QByteArray bytes = buffer.data();
    // Qt writes its own name for the font, such as "Sans Serif", which no browser knows.
    const auto attribute = [](const QString& family) {
      return ("font-family=\"" + family.toHtmlEscaped() + '"').toUtf8();
    };
    bytes.replace(attribute(QFont().family()),
                  attribute("'" + QFontInfo(QFont()).family() + "', sans-serif"));
    return bytes.replace(bytes.indexOf("@title@"), 7, title.toHtmlEscaped().toUtf8());
  }
  if (format == FigureFormat::Pdf) {
    QPdfWriter pdf(&buffer);
    pdf.setResolution(96);
    pdf.setPageSize(QPageSize(QSizeF(size) * 72 / 96, QPageSize::Point, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    pdf.setTitle(figure.title);
    pdf.setCreator("Dikin");
    paintFigure(pdf, figure, size);
  } else {
    figureImage(figure, size).save(&buffer, "PNG");
  }
  return buffer.data();
}

}  // namespace dikin
