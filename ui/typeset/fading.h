#pragma once

#include <QColor>

namespace dikin {

/// The colour with its opacity multiplied.
inline QColor faded(QColor colour, double opacity) {
  colour.setAlphaF(colour.alphaF() * static_cast<float>(opacity));
  return colour;
}

}  // namespace dikin
