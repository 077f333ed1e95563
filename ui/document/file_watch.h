#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include "ui/document/document.h"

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
  QFileSystemWatcher watcher_;
  QTimer timer_;
};

}  // namespace dikin
