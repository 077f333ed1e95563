#include "ui/document/path_watch.h"

#include <QFileInfo>

namespace dikin {

PathWatch::PathWatch() {
  // An editor empties or removes the file before it writes, so that is waited out.
  timer_.setSingleShot(true);
  timer_.setInterval(150);
  connect(&timer_, &QTimer::timeout, this, &PathWatch::touched);
  connect(&watcher_, &QFileSystemWatcher::fileChanged, this, &PathWatch::schedule);
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &PathWatch::schedule);
}

void PathWatch::schedule() {
  if (!timer_.isActive()) timer_.start();
}

void PathWatch::watch(const QString& path) {
  if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
    watcher_.removePaths(watched);
  // The folder tells of a file that is put in this one's place.
  if (!path.isEmpty()) watcher_.addPaths({path, QFileInfo(path).path()});
}

}  // namespace dikin
