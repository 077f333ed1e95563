#pragma once

#include <QFont>
#include <QRegion>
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

  bool operator==(const Paragraph&) const = default;
};

QString plainTextOf(const std::vector<Paragraph>& paragraphs);

/// Paragraphs of words and formulas, broken into lines. A formula is never broken: it shrinks a little, and
/// beyond that makes the page wider.
class Page {
 public:
  Page() = default;
  /// What is unchanged from `before` is not set again.
  Page(const std::vector<Paragraph>& paragraphs, const QFont& font, double width,
       const Page* before = nullptr);

  /// The part that looks different from the other page.
  [[nodiscard]] QRegion changeFrom(const Page& before) const;

  [[nodiscard]] QSizeF size() const { return size_; }
  [[nodiscard]] QRect area() const { return QRectF({}, size_).toAlignedRect(); }
  [[nodiscard]] const std::vector<SetFormula::Term>& terms() const { return terms_; }
  /// The key of the innermost term there; empty if there is none.
  [[nodiscard]] std::string termAt(const QPointF& point) const;

  void paint(QPainter& painter, const QRegion& visible, const QColor& accent,
             const std::function<bool(const std::string& key)>& isLit = {}) const;

 private:
  /// A paragraph as it is set, with its top at zero.
  struct Block;
  struct PlacedBlock {
    std::shared_ptr<const Block> block;
    QRectF box;
    bool isMarked = false;

    /// The box with a margin, since letters and the highlight of the present line reach beyond it.
    [[nodiscard]] QRect reach() const { return box.adjusted(-6, -3, 6, 3).toAlignedRect(); }

    bool operator==(const PlacedBlock&) const = default;
  };

  QFont font_;
  double width_ = 0;
  std::vector<PlacedBlock> blocks_;
  std::vector<SetFormula::Term> terms_;
  QSizeF size_{0, 0};
};

}  // namespace dikin
