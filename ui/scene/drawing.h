#pragma once

#include <QColor>
#include <QPolygonF>
#include <QString>
#include <vector>

#include "ui/scene/layers.h"
#include "ui/scene/theme.h"

namespace dikin {

/// Marks are painted tier by tier. All solids are convex, so this order is all the depth sorting they need.
enum class Tier { Backdrop, BackFaces, Fields, Curves, FrontFaces, Points, Labels, Inset, Notices };

inline constexpr std::string_view kGridPart = "grid";
inline constexpr std::string_view kExtensionsPart = "extensions";
inline constexpr std::string_view kLevelPart = "level";

struct Ink {
  QColor line = Qt::transparent;
  double width = 1;
  Qt::PenStyle style = Qt::SolidLine;
  QColor fill = Qt::transparent;
  bool isRuled = false;  ///< A grid line or frame, which may move to whole pixels.
  bool isEdge = false;   ///< Of the region: however faint, no label covers it.
  bool isHatch = false;  ///< Of a face where the view cuts a solid.
  bool isWash = false;  ///< A fill that needs no antialiasing: its edge is under a line, or too faint to see.
  std::string_view part;  ///< Of a part of a layer that has a style of its own: its name in a `style` line.
};

enum class Shape {
  Line,
  Area,
  Dot,   ///< A circle of radius `size` about each point.
  Text,  ///< Type of `size` pixels in the rectangle between two points, on the ink's fill.
};

/// Between a text and the sides of its rectangle.
inline constexpr double kTextPadding = 2;

/// Of the circle by which a part of the region is dragged.
inline constexpr double kKnobRadius = 3.2;

/// How a text is to be read.
enum class Wording {
  Prose,
  Formula,  ///< One of our labels, whose single letters are variables.
  Own,      ///< The user's, with formulas between dollar signs.
};

/// What the user can take hold of a label or an arrow by.
struct Tag {
  QString name;    ///< Of one of our labels: what a `label` line calls it.
  int line = 0;    ///< Of the user's own label or arrow: its line in the text.
  QPointF anchor;  ///< Where a label's offset counts from.

  [[nodiscard]] bool isEmpty() const { return name.isEmpty() && line == 0; }
};

/// One thing to paint, in pixels.
struct Mark {
  Layer layer = Layer::Axes;
  Tier tier = Tier::Curves;
  Shape shape = Shape::Line;
  QPolygonF points;
  Ink ink;
  double size = 0;
  QString text;
  Layer leadsTo = Layer::Count;  ///< Of a leader: the layer of its label.
  Wording wording = Wording::Prose;
  Tag tag;

  void fade(double opacity) {
    ink.line = faded(ink.line, opacity);
    ink.fill = faded(ink.fill, opacity);
  }
};

/// A finished picture. The screen, PNG, SVG, PDF and GIF all paint the same one.
struct Drawing {
  QSizeF size;
  Theme theme;
  std::vector<Mark> marks;
};

}  // namespace dikin
