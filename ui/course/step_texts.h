#pragma once

#include <QString>

#include "core/lesson/lesson.h"
#include "core/lesson/quantities.h"

namespace dikin {

/// At the step's own place in the run. `pinned` may be null.
Quantities quantitiesAtStep(const LessonStep& step, const Study& study, const Study* pinned);

/// With its values as the window writes numbers, and its formulas between dollar signs.
QString filledText(const std::string& text, const Lookup& values);
/// The same for a file.
std::string plainText(const std::string& text, const Lookup& values);

/// The runs that the step compares its own with.
std::vector<Pin> pinsOf(const LessonStep& step);

}  // namespace dikin
