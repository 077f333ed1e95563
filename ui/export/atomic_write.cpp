#include "ui/export/atomic_write.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

namespace dikin {

namespace {

/// The open descriptor that a name such as /dev/stdout stands for, or −1.
int descriptorNamed(QString file) {
  constexpr int kMostLinks = 8;
  static const QRegularExpression kDescriptor("^/(?:dev|proc/self)/fd/(\\d+)$");
  for (int link = 0; link < kMostLinks && !file.isEmpty(); ++link) {
    if (const auto match = kDescriptor.match(file); match.hasMatch()) return match.captured(1).toInt();
    file = QFileInfo(file).symLinkTarget();
  }
  return -1;
}

}  // namespace

std::optional<QString> writeAtomically(const QString& file, const QByteArray& bytes) {
  // A device, a pipe or a stream is written on from where it stands, and must not be replaced by a file.
  const int descriptor = descriptorNamed(file);
  if (const QFileInfo info(file); descriptor >= 0 || (info.exists() && !info.isFile() && !info.isDir())) {
    QFile device(file);
    const bool isOpen =
        descriptor >= 0 ? device.open(descriptor, QIODevice::WriteOnly) : device.open(QIODevice::WriteOnly);
    if (isOpen && device.write(bytes) == bytes.size() && device.flush()) return std::nullopt;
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
