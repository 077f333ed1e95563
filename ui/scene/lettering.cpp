#include "ui/scene/lettering.h"

#include <QFontMetricsF>
#include <QHash>
#include <QThreadStorage>

#include "core/notation/markup.h"

namespace dikin {
namespace {

Lettering setLettering(const std::vector<TextSpan>& spans, const QFont& font, double formulaPixels) {
  Lettering lettering{.font = font};
  for (const auto& [text, isMath] : spans) {
    Lettering::Piece& piece = lettering.pieces.emplace_back(Lettering::Piece{lettering.width});
    if (isMath) {
      piece.formula = setFormula(text, formulaPixels);
      lettering.width += piece.formula.width;
      lettering.height = std::max(lettering.height, piece.formula.ascent + piece.formula.descent);
    } else {
      piece.words = QString::fromStdString(text);
      lettering.width += QFontMetricsF(font).horizontalAdvance(piece.words);
    }
  }
  return lettering;
}

}  // namespace

void Lettering::paint(QPainter& painter, const QPointF& baseline, const QColor& colour) const {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Piece& piece : pieces) {
    const QPointF origin = baseline + QPointF(piece.left, 0);
    painter.translate(origin);
    piece.formula.paint(painter, colour);
    painter.setFont(font);
    if (!piece.words.isEmpty()) painter.drawText(QPointF(), piece.words);
    painter.translate(-origin);
  }
  painter.restore();
}

std::shared_ptr<const Lettering> letteringOf(const QString& text, Wording wording, const Theme& theme,
                                             double pixels) {
  constexpr qsizetype kMostLetterings = 500;
  static QThreadStorage<QHash<QString, std::shared_ptr<const Lettering>>> storage;
  auto& kept = storage.localData();
  if (kept.size() > kMostLetterings) kept.clear();

  const bool isOwn = wording == Wording::Own;
  const bool isPrint = theme.look == Look::Print;
  std::shared_ptr<const Lettering>& lettering =
      kept[QString::number(pixels * theme.scale) + (isOwn ? "o" : "-") + (isPrint ? "p" : "-") + text];
  if (lettering) return lettering;

  // The serif letters are small beside the screen's font.
  const double formulaPixels = (isPrint ? 1 : 1.2) * pixels * theme.scale;
  const std::string source = text.toStdString();
  return lettering = std::make_shared<const Lettering>(setLettering(
             isOwn ? spansOf(source) : spansOfLabel(source, false), theme.font(pixels), formulaPixels));
}

}  // namespace dikin
