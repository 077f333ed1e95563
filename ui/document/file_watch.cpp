#include "ui/document/file_watch.h"

#include <QFileInfo>

#include "core/model/input_error.h"

namespace dikin {

FileWatch::FileWatch(Document& document) : document_(document) {
  // An editor empties or removes the file before it writes, so that is waited out.
  timer_.setSingleShot(true);
  timer_.setInterval(150);
  connect(&timer_, &QTimer::timeout, this, &FileWatch::follow);
  const auto schedule = [this] {
    if (!timer_.isActive()) timer_.start();
  };
  connect(&watcher_, &QFileSystemWatcher::fileChanged, this, schedule);
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, schedule);
  connect(&document, &Document::stateChanged, this, schedule);
}

void FileWatch::follow() {
  if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty())
    watcher_.removePaths(watched);
  if (document_.file().isEmpty()) return;
  // The folder tells of a file that is put in this one's place.
  const QFileInfo file(document_.file());
  watcher_.addPaths({file.filePath(), file.path()});
  if (document_.isModified() || !document_.isChangedOnDisk()) return;
  try {
    document_.reload();
    emit reported(document_.name() + " was changed by another program, and was read again.");
  } catch (const InputError& error) {
    emit reported(document_.name() + " was changed by another program, and cannot be read: " + error.what());
  }
}

}  // namespace dikin
