#pragma once

#include <QObject>
#include <functional>

#include "core/lesson/lesson.h"

namespace dikin {

/// The slides that the user is collecting, and their file.
class Deck : public QObject {
  Q_OBJECT

 public:
  [[nodiscard]] const Lesson& lesson() const { return lesson_; }
  [[nodiscard]] bool isModified() const { return isModified_ && !lesson_.steps.empty(); }

  void change(const std::function<void(Lesson&)>& change);
  /// One that has been read from a file.
  void adopt(const Lesson& lesson);
  void markSaved() { isModified_ = false; }

 signals:
  void changed();

 private:
  Lesson lesson_{.title = "My slides", .isDeck = true};
  bool isModified_ = false;
};

}  // namespace dikin
