#include "ui/present/deck.h"

namespace dikin {

void Deck::change(const std::function<void(Lesson&)>& change) {
  change(lesson_);
  isModified_ = true;
  emit changed();
}

void Deck::adopt(const Lesson& lesson) {
  lesson_ = lesson;
  isModified_ = false;
  emit changed();
}

}  // namespace dikin
