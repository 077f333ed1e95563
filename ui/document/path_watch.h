#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

namespace dikin {

/// Tells when another program may have written a file.
class PathWatch : public QObject {
  Q_OBJECT

 public:
  PathWatch();

  /// An empty path ends the watch.
  void watch(const QString& path);
  /// Has touched() sent soon.
  void schedule();

 signals:
  void touched();

 private:
  QFileSystemWatcher watcher_;
  QTimer timer_;
};

}  // namespace dikin
