#include "ui/typeset/page.h"

#include <QFontInfo>
#include <cmath>

#include "core/notation/math_writer.h"
#include "ui/scene/theme.h"

namespace dikin {
namespace {

/// The formulas' font looks smaller than the words' at the same size.
constexpr double kFormulaSize = 1.18;
constexpr double kMostShrinking = 0.72;
/// Stands for a formula, unseen and as wide as it, so that Qt breaks and orders the lines.
constexpr QChar kStandIn(u'o');

SetFormula fitted(const std::string& source, double pixels, double room) {
  SetFormula formula = setFormula(source, pixels);
  for (double size = std::ceil(pixels) - 1; formula.width > room && size >= kMostShrinking * pixels;
       size -= 1)
    formula = setFormula(source, size);
  return formula;
}

}  // namespace

QString plainTextOf(const std::vector<Paragraph>& paragraphs) {
  std::string text;
  for (const Paragraph& paragraph : paragraphs) {
    if (!text.empty()) text += '\n';
    for (const TextSpan& span : paragraph.spans)
      text += span.isMath ? plainOf(parseMath(span.text)) : span.text;
  }
  return QString::fromStdString(text);
}

Page::Page(const std::vector<Paragraph>& paragraphs, const QFont& font, double width) {
  for (const Paragraph& paragraph : paragraphs) add(paragraph, font, width);
}

void Page::add(const Paragraph& paragraph, QFont font, double width) {
  const double em = paragraph.size * (font.pixelSize() > 0 ? font.pixelSize() : QFontInfo(font).pixelSize());
  font.setPixelSize(static_cast<int>(std::lround(em)));
  font.setBold(paragraph.isBold);
  const double left = paragraph.indent * em;
  const double room = std::max(width - left, 4 * em);

  QString text;
  std::vector<std::pair<int, SetFormula>> formulas;
  QList<QTextLayout::FormatRange> standIns;
  for (const TextSpan& span : paragraph.spans) {
    const auto position = static_cast<int>(text.size());
    text += span.isMath ? kStandIn : QString::fromStdString(span.text).replace('\n', QChar::LineSeparator);
    if (!span.isMath) continue;
    formulas.emplace_back(position, fitted(span.text, std::round(kFormulaSize * em), room));
    QTextCharFormat format;
    format.setForeground(Qt::transparent);
    format.setFontLetterSpacingType(QFont::AbsoluteSpacing);
    format.setFontLetterSpacing(formulas.back().second.width -
                                QFontMetricsF(font).horizontalAdvance(kStandIn));
    standIns << QTextLayout::FormatRange{position, 1, format};
  }

  Block block{std::make_shared<QTextLayout>(text, font), {}, paragraph.colour, {}, paragraph.isMarked};
  QTextOption option;
  option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  block.words->setTextOption(option);
  block.words->setFormats(standIns);
  block.words->setCacheEnabled(true);
  const double top = size_.height() + (blocks_.empty() ? 0 : paragraph.spaceAbove * em);
  double bottom = top;
  std::vector<double> baselines;
  block.words->beginLayout();
  for (QTextLine line = block.words->createLine(); line.isValid(); line = block.words->createLine()) {
    line.setLineWidth(room);
    double ascent = line.ascent();
    double descent = line.descent();
    for (const auto& [position, formula] : formulas) {
      if (position < line.textStart() || position >= line.textStart() + line.textLength()) continue;
      ascent = std::max(ascent, formula.ascent + 0.15 * em);
      descent = std::max(descent, formula.descent + 0.15 * em);
    }
    baselines.push_back(std::round(bottom + ascent));
    line.setPosition({left, baselines.back() - line.ascent()});
    bottom = baselines.back() + descent;
  }
  block.words->endLayout();

  for (auto& [position, formula] : formulas) {
    const QTextLine line = block.words->lineForTextPosition(position);
    block.formulas.place(std::move(formula),
                         {std::min(line.cursorToX(position), line.cursorToX(position, QTextLine::Trailing)),
                          baselines[line.lineNumber()]});
  }
  std::ranges::copy(block.formulas.terms, std::back_inserter(terms_));
  block.box = {0, top, width, bottom - top};
  size_ = {std::max({size_.width(), width, block.formulas.width}), bottom};
  blocks_.push_back(std::move(block));
}

std::string Page::termAt(const QPointF& point) const {
  const auto term = std::ranges::find_if(
      terms_, [&](const SetFormula::Term& each) { return each.box.adjusted(-2, -2, 2, 2).contains(point); });
  return term == terms_.end() ? "" : term->key;
}

void Page::paint(QPainter& painter, const QRectF& visible, const QColor& accent,
                 const std::function<bool(const std::string& key)>& isLit) const {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const SetFormula::Term& term : terms_) {
    if (isLit && isLit(term.key)) painter.fillRect(term.box.adjusted(-2, -1, 2, 1), faded(accent, 0.3));
  }
  for (const Block& block : blocks_) {
    if (block.box.bottom() < visible.top() || block.box.top() > visible.bottom()) continue;
    if (block.isMarked) {
      painter.fillRect(block.box.adjusted(-4, -1, 4, 1), faded(accent, 0.14));
      painter.fillRect(QRectF(-4, block.box.top() - 1, 3, block.box.height() + 2), accent);
    }
    painter.setPen(block.colour);
    block.words->draw(&painter, {});
    block.formulas.paint(painter, block.colour);
  }
}

}  // namespace dikin
