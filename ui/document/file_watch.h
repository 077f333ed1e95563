#pragma once

#include "ui/document/document.h"
#include "ui/document/path_watch.h"

namespace dikin {

/// Reloads a document that has no edits when another program writes its file.
class FileWatch : public QObject {
  Q_OBJECT

 public:
  explicit FileWatch(Document& document);

 signals:
  void reported(const QString& message);

 private:
  void follow();

  Document& document_;
  PathWatch path_;
};

}  // namespace dikin
