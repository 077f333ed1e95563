#include "ui/document/library.h"

#include <QDir>
#include <QRegularExpression>

namespace dikin {
namespace {

/// Files are numbered, 01-name, for their order in the menu.
std::vector<BuiltIn> builtIn(const QString& folder, const QString& titleWord) {
  const auto lineOf = [](const QString& word) {
    return QRegularExpression("^" + word + " (.*)$", QRegularExpression::MultilineOption);
  };
  const QRegularExpression titleLine = lineOf(titleWord);
  const QRegularExpression chapterLine = lineOf("chapter");
  std::vector<BuiltIn> all;
  for (const QFileInfo& info : QDir(folder).entryInfoList(QDir::Files, QDir::Name)) {
    QFile file(info.filePath());
    const QString text = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    all.push_back({titleLine.match(text).captured(1), info.fileName().section('-', 1), text,
                   chapterLine.match(text).captured(1)});
  }
  return all;
}

}  // namespace

std::vector<BuiltIn> builtInExamples() {
  return builtIn(":/examples", "title");
}

std::vector<BuiltIn> galleryExamples() {
  const std::vector<BuiltIn> examples = builtInExamples();
  QFile index(":/gallery.txt");
  const QString text = index.open(QIODevice::ReadOnly) ? QString::fromUtf8(index.readAll()) : QString();

  std::vector<BuiltIn> gallery;
  QString topic;
  for (const QString& line : text.split('\n', Qt::SkipEmptyParts)) {
    if (!line.contains(':')) topic = line.trimmed();
    const auto example =
        std::ranges::find(examples, QString(line.section(':', 0, 0) + ".dikin"), &BuiltIn::name);
    if (example != examples.end())
      gallery.push_back(
          {example->title, example->name, example->text, topic, line.section(':', 1).trimmed()});
  }
  return gallery;
}

std::vector<BuiltIn> builtInLessons() {
  return builtIn(":/lessons", "lesson");
}

}  // namespace dikin
