#pragma once

#include <QPainter>
#include <QPainterPath>
#include <string>
#include <vector>
#include "ui/typeset/glyphs.h"

namespace dikin {

/// A formula as glyphs and strokes, so that it is sharp at any scale. Its origin is at the left of its
/// baseline.
struct SetFormula {
  struct Stroke {
    QPainterPath path;
    double width = 1;
  };
  struct Term {
    std::string key;
    QRectF box;
  };

  double width = 0;
  double ascent = 0;
  double descent = 0;
  std::vector<PlacedText> glyphs;
  std::vector<Stroke> strokes;
  std::vector<Term> terms;  ///< The inner ones first.

  void place(SetFormula part, const QPointF& at);
  /// At the right end, raised by `rise`.
  void append(SetFormula part, double rise = 0) { place(std::move(part), {width, -rise}); }
  void paint(QPainter& painter, const QColor& colour) const;
};

SetFormula setFormula(const std::string& source, double pixels);

}  // namespace dikin
