#pragma once

#include <QByteArray>
#include <QImage>
#include <array>
#include <functional>

#include "core/model/monitor.h"
#include "ui/scene/scene.h"

namespace dikin {

enum class FigureFormat { Png, Svg, Pdf, Gif, Tikz, Page, Mp4, Webm };

/// By the name's ending; nothing if it is none of these.
std::optional<FigureFormat> figureFormatOf(const QString& file);

inline constexpr int kSmallestFigure = 64;
inline constexpr int kLargestFigure = 8192;
inline constexpr double kSmallestCentimetres = 4;
/// For a figure that may have so many pixels along a side.
inline double largestCentimetres(int pixels) {
  return std::min(60.0, std::floor(pixels * 2.54 / 300));
}
/// On paper, one pixel of a layout has this size, which gives labels of 8 pt in the style Screen.
inline constexpr double kPointsPerPixel = 0.615;

/// In pixels, a figure is laid out at about the size of a screen and then scaled, so its type keeps its
/// proportion. In centimetres, its type keeps its size in points.
struct FigureSize {
  double width = 0;
  double height = 0;
  bool isInCentimetres = false;

  static FigureSize ofPixels(const QSize& size) { return {1.0 * size.width(), 1.0 * size.height()}; }

  /// The size at which the picture is composed.
  [[nodiscard]] QSizeF layout() const;
  [[nodiscard]] QSizeF points() const;
  /// On paper, there are 300 of these to the inch.
  [[nodiscard]] QSize pixels() const;
};

/// Something that can paint itself at any size: the stage, or the charts.
struct Figure {
  QString title;
  QColor paper;
  std::function<void(QPainter& painter, const QSizeF& size)> paint;
};

/// Without what the pointer adds, and without characters that a file cannot hold.
Picture exportedPicture(Scene scene, const QSizeF& size, PictureMemory* memory = nullptr);
/// The frames of an animation share a memory.
Figure stageFigure(Scene scene, PictureMemory* memory = nullptr);

QImage figureImage(const Figure& figure, const FigureSize& size);
/// The same layout, in an image that fits within `room`.
QImage previewImage(const Figure& figure, const FigureSize& size, const QSize& room);

/// The file's contents, for PNG, SVG and PDF.
QByteArray figureBytes(const Figure& figure, const FigureSize& size, FigureFormat format);

/// A PDF of several pages. Each is made only when its turn comes.
QByteArray pdfPages(int count, const std::function<Figure(int page)>& pageOf, const FigureSize& size);

struct NamedSize {
  const char* title;
  FigureSize size;
};

inline constexpr std::array kPrintedSizes{NamedSize{"Beamer slide", {10.5, 7, true}},
                                          NamedSize{"Journal column", {8.5, 6.5, true}},
                                          NamedSize{"Whole width of a page", {15, 10, true}}};

}  // namespace dikin
