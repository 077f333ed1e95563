#pragma once

#include "ui/scene/drawing.h"
#include "ui/typeset/formula.h"

namespace dikin {

/// A label whose mathematics is set as in a book.
struct Lettering {
  /// Either words or a formula.
  struct Piece {
    double left = 0;
    QString words;
    SetFormula formula;
  };

  QFont font;  ///< Of the words.
  std::vector<Piece> pieces;
  double width = 0;
  double height = 0;

  void paint(QPainter& painter, const QPointF& baseline, const QColor& colour) const;
};

/// Otherwise the text is drawn in one font, as it stands.
inline bool isTypeset(Wording wording, const Theme& theme) {
  return wording == Wording::Own || (wording == Wording::Formula && theme.look == Look::Print);
}

std::shared_ptr<const Lettering> letteringOf(const QString& text, Wording wording, const Theme& theme,
                                             double pixels);

}  // namespace dikin
