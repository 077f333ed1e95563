#pragma once

#include "ui/scene/labels.h"

namespace dikin {

/// Where the labels of one view stood in the frame before, so that they do not jump.
struct LabelMemory {
  struct Spot {
    QString key;
    QPointF anchor;
    QPointF direction;
    double gap = 0;
    int age = 0;  ///< In frames. While it is negative the label is away, and then it fades in.
  };

  std::vector<Spot> spots;
  /// In motion, a label whose place is taken goes away for a moment. At rest it takes another at once.
  bool isInMotion = false;
  bool hasBegun = false;

  /// Whether a frame at rest would look different.
  [[nodiscard]] bool isUnsettled() const;
};

/// Where the labels of one view may stand.
struct LabelRoom {
  QRectF panel;  ///< The whole view, with its ticks.
  QRectF area;   ///< The part of it that labels keep to.
  /// Labels keep off the knobs even while those are hidden, or they would jump when the pointer comes.
  QPolygonF knobs;
};

/// Adds the labels to `marks` where they cover no text and no line that matters, with a leader if that is far
/// away. One for which there is no room is left out.
void placeLabels(std::vector<Label> labels, std::vector<Mark>& marks, const LabelRoom& room,
                 const Theme& theme, LabelMemory& memory);

}  // namespace dikin
