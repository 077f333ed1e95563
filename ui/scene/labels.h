#pragma once

#include <QRectF>
#include <optional>

#include "ui/scene/drawing.h"

namespace dikin {

struct LabelAnchor {
  QPointF point;
  QPointF side;  ///< The direction from the point in which the label would rather sit.
};

/// A text that should sit beside one of its anchors.
struct Label {
  Layer layer = Layer::Labels;
  QString text;
  QColor colour;
  std::vector<LabelAnchor> anchors;
  int rank = 0;    ///< Lower ranks choose first.
  double gap = 8;  ///< From the anchor.
  bool keepsSide = false;
  bool hasLeader = true;      ///< If it must stand far off.
  bool isOfNearFace = false;  ///< It names a face that the ellipsoid is closest to.
  QPolygonF keepsOff;         ///< A convex part of the picture that it must not touch.
  Wording wording = Wording::Formula;
  Tag tag;
  std::optional<QPointF> offset;  ///< From its first anchor, if the user has chosen its place.

  /// A picture that is to be calm does without it.
  [[nodiscard]] bool isDetail() const {
    constexpr int kLastMainRank = 4;
    return rank > kLastMainRank;
  }
};

QSizeF textSize(const QString& text, const Theme& theme, double pixels = 13,
                Wording wording = Wording::Prose);
/// The box of that size which lies `gap` away from the point, in the direction `side`.
QRectF boxBeside(const QPointF& point, const QPointF& side, const QSizeF& size, double gap);
Mark textMark(Layer layer, Tier tier, const QString& text, const QRectF& box, const Ink& ink,
              double pixels = 13);

}  // namespace dikin
