#include "ui/document/recovery.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>
#include <utility>

#include "ui/document/user_files.h"
#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QDir recoveryFolder() {
  return dataFolder("recovery");
}

/// ASCII's record separator, which JSON never holds.
constexpr char kBetweenRecords = '\x1e';

/// The document with its edits applied. The last of them may have been cut short, and is then left out.
QJsonObject readCopy(const QString& path) {
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly)) return {};
  QList<QByteArray> records = file.readAll().split(kBetweenRecords);
  QJsonObject copy = QJsonDocument::fromJson(records.takeFirst()).object();
  if (!copy["text"].isString()) return {};

  QString text = copy["text"].toString();
  for (const QByteArray& record : records) {
    const QJsonObject edit = QJsonDocument::fromJson(record).object();
    const qint64 position = edit["position"].toInteger(-1);
    const qint64 removed = edit["removed"].toInteger(-1);
    if (position < 0 || removed < 0 || removed > text.size() - position) break;
    text.replace(position, removed, edit["inserted"].toString());
  }
  copy["text"] = text;
  return copy;
}

/// Qt takes over a lock whose process has gone, but can tell that only on this computer. A window on any
/// computer also holds the file system's own lock on the file, and the file cannot be removed while it does.
bool takeOver(QLockFile& lock) {
  lock.setStaleLockTime(0);
  return lock.tryLock() || (lock.removeStaleLockFile() && lock.tryLock());
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      lock_(copy_.fileName() + ".lock") {
  timer_.setSingleShot(true);
  timer_.setInterval(400);
  connect(&timer_, &QTimer::timeout, this, &Recovery::renewCopy);
  connect(&document, &Document::aboutToEdit, this, &Recovery::keepEdit);
  connect(&document, &Document::stateChanged, this, &Recovery::renewCopy);
}

Recovery::~Recovery() {
  copy_.remove();
}

void Recovery::keepEdit(const TextChange& change) {
  // The timer is not restarted, so that steady typing cannot put the renewal off for ever.
  if (!timer_.isActive()) timer_.start();
  if (!copy_.isOpen()) writeWholeDocument();
  if (!copy_.isOpen()) return;

  const QJsonObject edit{
      {"position", change.position}, {"removed", change.removed.size()}, {"inserted", change.inserted}};
  copy_.write(kBetweenRecords + QJsonDocument(edit).toJson(QJsonDocument::Compact));
}

void Recovery::renewCopy() {
  if (document_.hasUnsavedChanges()) {
    writeWholeDocument();
  } else {
    copy_.remove();
  }
}

void Recovery::writeWholeDocument() {
  copy_.close();
  if (!lock_.isLocked() && !(recoveryFolder().mkpath(".") && lock_.tryLock())) return;

  const Document::Contents own = document_.own();
  const QJsonObject whole{
      {"name", own.name}, {"file", own.file}, {"fingerprint", QString(own.fingerprint)}, {"text", own.text}};
  std::optional<QString> failure = writeAtomically(copy_.fileName(), QJsonDocument(whole).toJson());
  if (!failure && !copy_.open(QIODevice::Append | QIODevice::Unbuffered)) failure = copy_.errorString();
  if (failure) qWarning("cannot keep a copy of unsaved work: %s", qPrintable(*failure));
}

std::optional<QString> Recovery::findAbandoned() {
  for (const QFileInfo& info : recoveryFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
    auto lock = std::make_unique<QLockFile>(info.filePath() + ".lock");
    const QJsonObject copy = readCopy(info.filePath());
    if (!copy["text"].isString() || !takeOver(*lock)) continue;
    abandoned_ = info.filePath();
    abandonedLock_ = std::move(lock);
    return copy["name"].toString();
  }
  return std::nullopt;
}

void Recovery::restoreAbandoned() {
  const QJsonObject copy = readCopy(abandoned_);
  document_.reset(copy["text"].toString(), copy["name"].toString(), copy["file"].toString(),
                  copy["fingerprint"].toString().toUtf8());
  document_.history().resetClean();
  if (copy_.exists()) discardAbandoned();
}

void Recovery::discardAbandoned() {
  QFile::remove(std::exchange(abandoned_, {}));
  abandonedLock_.reset();
}

}  // namespace dikin
