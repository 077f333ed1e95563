#include "ui/course/step_texts.h"

#include "core/explore/pins.h"
#include "core/io/readers.h"
#include "core/notation/math_writer.h"
#include "ui/scene/typography.h"

namespace dikin {

Quantities quantitiesAtStep(const LessonStep& step, const Study& study, const Study* pinned) {
  return quantitiesOf(study, pinned, step.event.value_or(std::numeric_limits<int>::max()), step.mu);
}

QString filledText(const std::string& text, const Lookup& values) {
  return QString::fromStdString(
      fillIn(text, values, [](double value) { return numberText(value).toStdString(); }));
}

std::string plainText(const std::string& text, const Lookup& values) {
  return plainSentence(fillIn(text, values));
}

std::vector<Pin> pinsOf(const LessonStep& step) {
  std::vector<Pin> pins;
  pins.reserve(step.comparisons.size());
  for (const std::string& text : step.comparisons) pins.push_back(frozenPin(readDikin(text)));
  return pins;
}

}  // namespace dikin
