#pragma once

#include "ui/scene/labels.h"
#include "ui/scene/scene.h"

// The texts that stand at the edges of a view, and say what it shows.

namespace dikin {

/// One line beside a point, cut short if it is wider than `room`.
void addLine(std::vector<Mark>& marks, const QString& text, const QPointF& point, const QPointF& side,
             double room, double type, const Theme& theme, const QColor& colour);

/// In the top right corner, with as many of its clauses as the axis's title leaves room for.
void addCaption(std::vector<Mark>& marks, QString text, const QRectF& panel, const Theme& theme,
                const QColor& colour);

/// What kind of picture the view is, if that needs saying. `subject` opens it.
QString wholeCaption(const Scene& scene, const Viewport& view, const Framing& framing, bool isMain,
                     const QString& subject);

/// What the edge of the view looks like where it passes through the region; empty if it does not.
QString noteOnCut(const std::vector<Mark>& marks);

/// A sentence at the top, under the caption, that names the faces which the ellipsoid is closest to. It says
/// what their labels' colour means, and it holds also where a label finds no room.
void addNoteOnNearFaces(const std::vector<Label>& labels, const QRectF& panel, const Theme& theme,
                        std::vector<Mark>& marks);

}  // namespace dikin
