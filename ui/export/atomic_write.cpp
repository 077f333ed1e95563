#include "ui/export/atomic_write.h"

#include <QFileInfo>
#include <QSaveFile>

namespace dikin {

std::optional<QString> writeAtomically(const QString& file, const QByteArray& bytes) {
  // A device or a pipe has no old contents to protect, and must not be replaced by a file.
  if (const QFileInfo info(file); info.exists() && !info.isFile() && !info.isDir()) {
    QFile device(file);
    if (device.open(QIODevice::WriteOnly) && device.write(bytes) == bytes.size() && device.flush())
      return std::nullopt;
    return device.errorString();
  }
  QSaveFile saved(file);
  // Qt 6.4's commit() overlooks a failure to flush, so flush first.
  if (saved.open(QIODevice::WriteOnly) && saved.write(bytes) == bytes.size() && saved.flush() &&
      saved.commit()) {
    return std::nullopt;
  }
  return saved.errorString();
}

}  // namespace dikin
