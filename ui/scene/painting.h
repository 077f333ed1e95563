#pragma once

#include <QPainter>

#include "ui/scene/drawing.h"

namespace dikin {

/// As vectors if the painter takes them, and otherwise through paintImage().
void paintDrawing(QPainter& painter, const Drawing& drawing);

/// With `zoom` pixels to each of the drawing's. The image keeps its memory if it has the right size already.
void paintImage(QImage& image, const Drawing& drawing, double zoom);

/// With QPainter alone.
void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme);

}  // namespace dikin
