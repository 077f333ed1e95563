#pragma once

#include <QTextLayout>
#include <functional>
#include <memory>

#include "core/notation/math_tree.h"
#include "ui/typeset/formula.h"

namespace dikin {

struct Paragraph {
  std::vector<TextSpan> spans;
  QColor colour;
  bool isBold = false;
  double size = 1;    ///< Relative to the page's type.
  double indent = 0;  ///< In ems, as is the next.
  double spaceAbove = 0.3;
  bool isMarked = false;  ///< The present line of an algorithm.
};

QString plainTextOf(const std::vector<Paragraph>& paragraphs);

/// Paragraphs of words and formulas, broken into lines. A formula is never broken: it shrinks a little, and
/// beyond that makes the page wider.
class Page {
 public:
  Page() = default;
  Page(const std::vector<Paragraph>& paragraphs, const QFont& font, double width);

  [[nodiscard]] QSizeF size() const { return size_; }
  [[nodiscard]] const std::vector<SetFormula::Term>& terms() const { return terms_; }
  /// The key of the innermost term there; empty if there is none.
  [[nodiscard]] std::string termAt(const QPointF& point) const;

  void paint(QPainter& painter, const QRectF& visible, const QColor& accent,
             const std::function<bool(const std::string& key)>& isLit = {}) const;

 private:
  struct Block {
    std::shared_ptr<QTextLayout> words;
    SetFormula formulas;
    QColor colour;
    QRectF box;
    bool isMarked = false;
  };

  void add(const Paragraph& paragraph, QFont font, double width);

  std::vector<Block> blocks_;
  std::vector<SetFormula::Term> terms_;
  QSizeF size_{0, 0};
};

}  // namespace dikin
