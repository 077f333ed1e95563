#pragma once

#include "ui/scene/labels.h"

namespace dikin {

/// The text counts upwards, and the screen downwards.
inline std::optional<QPointF> offsetOf(const WrittenLabel& label) {
  if (!label.offset) return std::nullopt;
  return QPointF(label.offset->x(), -label.offset->y());
}

/// Gives each of the picture's labels its name, and then hides, renames and moves them as the problem's
/// `label` lines say. The title of an axis is among the `marks` until a line speaks of it.
void applyLabelLines(const Problem& problem, const Theme& theme, std::vector<Label>& labels,
                     std::vector<Mark>& marks);

}  // namespace dikin
