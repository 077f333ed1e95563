#pragma once

#include <QString>
#include <vector>

namespace dikin {

/// An example or a lesson that is built into the program.
struct BuiltIn {
  QString title;
  QString name;  ///< As a file.
  QString text;
  QString chapter;  ///< Of a lesson; or the topic of an example in the gallery.
  QString summary;  ///< Of an example in the gallery.
};

inline bool isLessonFile(const QString& file) {
  return file.endsWith(".lesson", Qt::CaseInsensitive);
}

std::vector<BuiltIn> builtInExamples();
/// The same, topic by topic.
std::vector<BuiltIn> galleryExamples();
std::vector<BuiltIn> builtInLessons();

}  // namespace dikin
