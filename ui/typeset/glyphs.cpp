#include "ui/typeset/glyphs.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QGlyphRun>
#include <QHash>
#include <QTextLayout>
#include <algorithm>

namespace dikin {
namespace {

QFont mathFont(int pixels, bool isItalic) {
  QFont font;
  font.setFamilies({"STIXGeneral", "STIX Two Text", "DejaVu Serif"});
  font.setPixelSize(pixels);
  font.setItalic(isItalic);
  font.setHintingPreference(QFont::PreferNoHinting);
  font.setStyleStrategy(QFont::NoSubpixelAntialias);
  return font;
}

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

/// For the interface's thread alone. It is emptied before the application's fonts go.
QHash<std::pair<QString, int>, std::shared_ptr<const ShapedText>>& knownShapes() {
  static QHash<std::pair<QString, int>, std::shared_ptr<const ShapedText>> known;
  [[maybe_unused]] static const bool kIsRegistered = (qAddPostRoutine([] { known.clear(); }), true);
  return known;
}

}  // namespace

std::shared_ptr<const ShapedText> shaped(const QString& text, int pixels, bool isItalic) {
  auto& known = knownShapes();
  if (known.size() > 3000) known.clear();
  std::shared_ptr<const ShapedText>& entry = known[{text, isItalic ? -pixels : pixels}];
  if (!entry) entry = std::make_shared<const ShapedText>(shape(text, pixels, isItalic));
  return entry;
}

void paintGlyphs(QPainter& painter, const std::vector<PlacedText>& texts) {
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
