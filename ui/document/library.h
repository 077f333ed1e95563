#pragma once

#include <QString>
#include <vector>

namespace dikin {

/// An example or a lesson that is built into the program.
struct BuiltIn {
  QString title;
  QString name;  ///< As a file.
  QString text;
  QString chapter;  ///< Of a lesson.
};

inline bool isLessonFile(const QString& file) {
  return file.endsWith(".lesson", Qt::CaseInsensitive);
}

std::vector<BuiltIn> builtInExamples();
std::vector<BuiltIn> builtInLessons();

}  // namespace dikin
