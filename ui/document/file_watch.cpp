#include "ui/document/file_watch.h"

#include "core/model/input_error.h"

namespace dikin {

FileWatch::FileWatch(Document& document) : document_(document) {
  connect(&path_, &PathWatch::touched, this, &FileWatch::follow);
  connect(&document, &Document::stateChanged, &path_, &PathWatch::schedule);
}

void FileWatch::follow() {
  path_.watch(document_.file());
  if (document_.isModified() || !document_.isChangedOnDisk()) return;
  try {
    document_.reload();
    emit reported(document_.name() + " was changed by another program, and was read again.");
  } catch (const InputError& error) {
    emit reported(document_.name() + " was changed by another program, and cannot be read: " + error.what());
  }
}

}  // namespace dikin
