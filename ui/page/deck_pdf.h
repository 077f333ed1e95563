#pragma once

#include "core/lesson/lesson.h"
#include "ui/export/figure.h"

namespace dikin {

/// Beamer's wide format.
inline constexpr FigureSize kSlideSize{16, 9, true};

/// A slide's title, its picture and its paragraphs. Throws InputError.
Figure slideFigure(const LessonStep& slide, const Theme& theme, const Monitor& monitor);

/// One page for each slide. Throws InputError.
QByteArray deckPdf(const Lesson& deck, const Theme& theme, const FigureSize& size, const Monitor& monitor);

}  // namespace dikin
