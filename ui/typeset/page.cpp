#include "ui/typeset/page.h"

#include <QFontInfo>
#include <cmath>

#include <QTextLayout>
#include <utility>
#include "core/notation/math_writer.h"
#include "ui/typeset/fading.h"

namespace dikin {
namespace {

/// The formulas' font looks smaller than the words' at the same size.
constexpr double kFormulaSize = 1.18;
constexpr double kMostShrinking = 0.72;
/// In ems: above and below a formula, and between two on a line.
constexpr double kLeading = 0.15;
constexpr double kApart = 1.5;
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
    bool followsFormula = false;
    for (const TextSpan& span : paragraph.spans) {
      if (std::exchange(followsFormula, span.isMath) && span.isMath) text += "; ";
      text += span.isMath ? plainOf(parseMath(span.text)) : span.text;
    }
  }
  return QString::fromStdString(text);
}

struct Page::Block {
  Block(Paragraph source, QFont font, double width)
      : paragraph(std::move(source)),
        em(paragraph.size * (font.pixelSize() > 0 ? font.pixelSize() : QFontInfo(font).pixelSize())) {
    font.setPixelSize(static_cast<int>(std::lround(em)));
    font.setBold(paragraph.isBold);
    const double room = std::max(width - paragraph.indent * em, 4 * em);
    std::vector<SetFormula> parts;
    for (const TextSpan& span : paragraph.spans) {
      if (span.isMath) parts.push_back(fitted(span.text, std::round(kFormulaSize * em), room));
    }
    isDisplay(paragraph.spans) ? setApart(std::move(parts), room)
                               : setAmongWords(std::move(parts), font, room);
  }

  /// Formulas alone share a line while they fit.
  void setApart(std::vector<SetFormula> parts, double room) {
    SetFormula line;
    const auto endLine = [&] {
      const double baseline = std::round(height + line.ascent + kLeading * em);
      height = baseline + line.descent + kLeading * em;
      formulas.place(std::exchange(line, {}), {paragraph.indent * em, baseline});
    };
    for (SetFormula& part : parts) {
      if (line.width > 0 && line.width + kApart * em + part.width > room) endLine();
      if (line.width > 0) line.width += kApart * em;
      line.append(std::move(part));
    }
    endLine();
  }

  void setAmongWords(std::vector<SetFormula> parts, const QFont& font, double room) {
    QString text;
    QList<QTextLayout::FormatRange> standIns;
    for (const TextSpan& span : paragraph.spans) {
      if (span.isMath) {
        QTextCharFormat format;
        format.setForeground(Qt::transparent);
        format.setFontLetterSpacingType(QFont::AbsoluteSpacing);
        format.setFontLetterSpacing(parts[standIns.size()].width -
                                    QFontMetricsF(font).horizontalAdvance(kStandIn));
        standIns << QTextLayout::FormatRange{static_cast<int>(text.size()), 1, format};
      }
      text += span.isMath ? kStandIn : QString::fromStdString(span.text).replace('\n', QChar::LineSeparator);
    }
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    words.setText(text);
    words.setFont(font);
    words.setTextOption(option);
    words.setFormats(standIns);
    words.setCacheEnabled(true);
    std::vector<double> baselines;
    words.beginLayout();
    for (QTextLine line = words.createLine(); line.isValid(); line = words.createLine()) {
      line.setLineWidth(room);
      double ascent = line.ascent();
      double descent = line.descent();
      for (qsizetype k = 0; k < standIns.size(); ++k) {
        if (standIns[k].start < line.textStart() || standIns[k].start >= line.textStart() + line.textLength())
          continue;
        ascent = std::max(ascent, parts[k].ascent + kLeading * em);
        descent = std::max(descent, parts[k].descent + kLeading * em);
      }
      baselines.push_back(std::round(height + ascent));
      line.setPosition({paragraph.indent * em, baselines.back() - line.ascent()});
      height = baselines.back() + descent;
    }
    words.endLayout();
    for (qsizetype k = 0; k < standIns.size(); ++k) {
      const int position = standIns[k].start;
      const QTextLine line = words.lineForTextPosition(position);
      formulas.place(std::move(parts[k]),
                     {std::min(line.cursorToX(position), line.cursorToX(position, QTextLine::Trailing)),
                      baselines[line.lineNumber()]});
    }
  }

  Paragraph paragraph;  ///< Never marked, since a mark changes no layout.
  double em;
  double height = 0;
  QTextLayout words;
  SetFormula formulas;
};

Page::Page(const std::vector<Paragraph>& paragraphs, const QFont& font, double width, const Page* before)
    : font_(font), width_(width), size_(width, 0) {
  if (before != nullptr && (before->font_ != font || before->width_ != width)) before = nullptr;
  for (Paragraph paragraph : paragraphs) {
    PlacedBlock placed{.isMarked = std::exchange(paragraph.isMarked, false)};
    for (std::size_t k = 0; before != nullptr && k < before->blocks_.size() && !placed.block; ++k) {
      if (before->blocks_[k].block->paragraph == paragraph) placed.block = before->blocks_[k].block;
    }
    if (!placed.block) placed.block = std::make_shared<const Block>(std::move(paragraph), font, width);
    const Block& block = *placed.block;
    const double top =
        blocks_.empty() ? 0 : std::round(size_.height() + block.paragraph.spaceAbove * block.em);
    placed.box = {0, top, std::max(width, block.formulas.width), block.height};
    for (const SetFormula::Term& term : block.formulas.terms)
      terms_.push_back({term.key, term.box.translated(0, top)});
    size_ = {std::max(size_.width(), placed.box.width()), placed.box.bottom()};
    blocks_.push_back(std::move(placed));
  }
}

QRegion Page::changeFrom(const Page& before) const {
  QRegion changed;
  for (const auto& [one, other] : {std::pair(this, &before), {&before, this}}) {
    for (const PlacedBlock& placed : one->blocks_) {
      if (std::ranges::find(other->blocks_, placed) == other->blocks_.end()) changed |= placed.reach();
    }
  }
  return changed;
}

std::string Page::termAt(const QPointF& point) const {
  const auto term = std::ranges::find_if(
      terms_, [&](const SetFormula::Term& each) { return each.box.adjusted(-2, -2, 2, 2).contains(point); });
  return term == terms_.end() ? "" : term->key;
}

void Page::paint(QPainter& painter, const QRegion& visible, const QColor& accent,
                 const std::function<bool(const std::string& key)>& isLit) const {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const SetFormula::Term& term : terms_) {
    if (isLit && isLit(term.key)) painter.fillRect(term.box.adjusted(-2, -1, 2, 1), faded(accent, 0.3));
  }
  for (const PlacedBlock& placed : blocks_) {
    if (!visible.intersects(placed.reach())) continue;
    const auto& [block, box, isMarked] = placed;
    if (isMarked) {
      painter.fillRect(box.adjusted(-4, -1, 4, 1), faded(accent, 0.14));
      painter.fillRect(QRectF(-4, box.top() - 1, 3, box.height() + 2), accent);
    }
    painter.translate(0, box.top());
    painter.setPen(block->paragraph.colour);
    block->words.draw(&painter, {});
    block->formulas.paint(painter, block->paragraph.colour);
    painter.translate(0, -box.top());
  }
}

}  // namespace dikin
