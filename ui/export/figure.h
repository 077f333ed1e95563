#pragma once

#include <QByteArray>
#include <QImage>
#include <functional>

#include "core/model/monitor.h"
#include "ui/scene/scene.h"

namespace dikin {

enum class FigureFormat { Png, Svg, Pdf, Gif, Tikz, Page };

/// By the name's ending; nothing if it is none of these.
std::optional<FigureFormat> figureFormatOf(const QString& file);

inline constexpr int kSmallestFigure = 64;
inline constexpr int kLargestFigure = 8192;

/// Something that can paint itself at any size: the stage, or the charts.
struct Figure {
  QString title;
  QColor paper;
  std::function<void(QPainter& painter, const QSizeF& size)> paint;
};

/// Without what the pointer adds, and without characters that a file cannot hold.
Drawing exportedDrawing(Scene scene, const QSizeF& size, PictureMemory* memory = nullptr);
/// The frames of an animation share a memory.
Figure stageFigure(Scene scene, PictureMemory* memory = nullptr);

/// A figure is laid out at about the size of a screen and scaled, so its type keeps its proportion.
QImage figureImage(const Figure& figure, const QSize& size);
/// The file's contents, for PNG, SVG and PDF.
QByteArray figureBytes(const Figure& figure, const QSize& size, FigureFormat format);

}  // namespace dikin
