#pragma once

#include <QByteArray>

#include "ui/scene/scene.h"

namespace dikin {

/// About 12 cm wide.
inline constexpr QSize kTikzSize(560, 440);

/// A file that LaTeX can \input, and that also compiles alone.
QByteArray tikzFigure(const Scene& scene, const QSizeF& layout);

}  // namespace dikin
