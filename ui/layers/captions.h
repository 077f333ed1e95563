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

/// The word has no room for its subject in each label. A styled figure has its author's caption for that.
QString noteOnNearFaces(const std::vector<Label>& labels, const Theme& theme);

}  // namespace dikin
