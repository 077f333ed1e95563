#pragma once

#include <QPainter>

#include "ui/scene/drawing.h"

namespace dikin {

void paintDrawing(QPainter& painter, const Drawing& drawing);
/// The same picture sooner, for a widget.
void paintOnTwoCores(QPainter& painter, const Drawing& drawing);
void paintMarks(QPainter& painter, const std::vector<Mark>& marks, const Theme& theme);

}  // namespace dikin
