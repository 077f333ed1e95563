#include "ui/typeset/glyphs.h"

#include <QFontMetricsF>
#include <QGlyphRun>
#include <QHash>
#include <QPaintEngine>
#include <QTextLayout>
#include <QThreadStorage>
#include <algorithm>

namespace dikin {
namespace {

ShapedText shape(const QString& text, int pixels, bool isItalic) {
  const QFont font = mathFont(pixels, isItalic);
  const QFontMetricsF metrics(font);
  // A slanted letter such as f overhangs on both sides.
  const double before = isItalic ? std::max(0.0, -0.7 * metrics.leftBearing(text.front())) : 0;
  const double after = isItalic ? std::max(0.02 * pixels, -metrics.rightBearing(text.back())) : 0;
  ShapedText result{text, pixels, isItalic, before + metrics.horizontalAdvance(text) + after};
  QTextLayout layout(text, font);
  layout.beginLayout();
  const QTextLine line = layout.createLine();
  layout.endLayout();
  for (const QGlyphRun& run : layout.glyphRuns()) {
    for (qsizetype k = 0; k < run.glyphIndexes().size(); ++k)
      result.glyphs.push_back(
          {run.rawFont(), run.glyphIndexes().at(k), run.positions().at(k) + QPointF(before, -line.ascent())});
  }
  return result;
}

}  // namespace

QFont mathFont(int pixels, bool isItalic) {
  QFont font;
  font.setFamilies({"STIXGeneral", "STIX Two Text", "DejaVu Serif", "Cambria", "Times New Roman"});
  font.setStyleHint(QFont::Serif);
  font.setPixelSize(pixels);
  font.setItalic(isItalic);
  font.setHintingPreference(QFont::PreferNoHinting);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

std::shared_ptr<const ShapedText> shaped(const QString& text, int pixels, bool isItalic) {
  // Each thread has its own, which Qt empties before the fonts go.
  static QThreadStorage<QHash<std::pair<QString, int>, std::shared_ptr<const ShapedText>>> storage;
  auto& known = storage.localData();
  if (known.size() > 3000) known.clear();
  std::shared_ptr<const ShapedText>& entry = known[{text, isItalic ? -pixels : pixels}];
  if (!entry) entry = std::make_shared<const ShapedText>(shape(text, pixels, isItalic));
  return entry;
}

void paintGlyphs(QPainter& painter, const std::vector<PlacedText>& texts) {
  // In a file, a formula must stay text.
  if (painter.paintEngine()->type() != QPaintEngine::Raster) {
    for (const auto& [text, at] : texts) {
      painter.setFont(mathFont(text->pixels, text->isItalic));
      if (!text->glyphs.empty()) painter.drawText(at + QPointF(text->glyphs[0].at.x(), 0), text->text);
    }
    return;
  }

  struct Batch {
    QRawFont font;
    QList<quint32> indices;
    QList<QPointF> positions;
  };
  std::vector<Batch> batches;
  for (const auto& [text, at] : texts) {
    for (const ShapedText::Glyph& glyph : text->glyphs) {
      const auto found = std::ranges::find(batches, glyph.font, &Batch::font);
      Batch& batch = found != batches.end() ? *found : batches.emplace_back(Batch{glyph.font});
      batch.indices << glyph.index;
      batch.positions << at + glyph.at;
    }
  }
  for (const Batch& batch : batches) {
    QGlyphRun run;
    run.setRawFont(batch.font);
    run.setGlyphIndexes(batch.indices);
    run.setPositions(batch.positions);
    painter.drawGlyphRun({}, run);
  }
}

}  // namespace dikin
