#pragma once

#include <QPainter>
#include <QRawFont>
#include <memory>
#include <vector>

namespace dikin {

/// A piece of a formula, shaped once: shaping costs more than drawing, and formulas are made of few pieces.
struct ShapedText {
  struct Glyph {
    QRawFont font;
    quint32 index = 0;
    QPointF at;  ///< From the left of the baseline.
  };

  QString text;
  int pixels = 0;
  bool isItalic = false;
  double width = 0;
  std::vector<Glyph> glyphs;
};

QFont mathFont(int pixels, bool isItalic);

std::shared_ptr<const ShapedText> shaped(const QString& text, int pixels, bool isItalic);

struct PlacedText {
  std::shared_ptr<const ShapedText> shape;
  QPointF at;
};

void paintGlyphs(QPainter& painter, const std::vector<PlacedText>& texts);

}  // namespace dikin
