#include "ui/document/recovery.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>
#include <utility>

#include "ui/export/atomic_write.h"

namespace dikin {
namespace {

QDir recoveryFolder() {
  return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"};
}

QJsonObject readCopy(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readAll()).object() : QJsonObject();
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      lock_(copy_ + ".lock") {
  timer_.setSingleShot(true);
  timer_.setInterval(400);
  connect(&timer_, &QTimer::timeout, this, &Recovery::writeCopy);
  // The timer is not restarted, so that steady typing cannot put the copy off for ever.
  const auto schedule = [this] {
    if (!timer_.isActive()) timer_.start();
  };
  connect(&document, &Document::textChanged, this, schedule);
  connect(&document, &Document::stateChanged, this, schedule);
}

Recovery::~Recovery() {
  QFile::remove(copy_);
}

void Recovery::writeCopy() {
  const std::optional<Document::Contents> unsaved = document_.unsaved();
  if (!unsaved) {
    QFile::remove(copy_);
    return;
  }
  if (!lock_.isLocked() && !(recoveryFolder().mkpath(".") && lock_.tryLock())) return;
  const QJsonObject copy{{"name", unsaved->name},
                         {"file", unsaved->file},
                         {"fingerprint", QString(unsaved->fingerprint)},
                         {"text", unsaved->text}};
  if (const auto failure = writeAtomically(copy_, QJsonDocument(copy).toJson())) {
    qWarning("cannot keep a copy of unsaved work: %s", qPrintable(*failure));
  }
}

std::optional<QString> Recovery::findAbandoned() {
  for (const QFileInfo& info : recoveryFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
    auto lock = std::make_unique<QLockFile>(info.filePath() + ".lock");
    lock->setStaleLockTime(0);
    const QJsonObject copy = readCopy(info.filePath());
    if (!copy["text"].isString() || !lock->tryLock()) continue;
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
  writeCopy();
  if (QFile::exists(copy_)) discardAbandoned();
}

void Recovery::discardAbandoned() {
  QFile::remove(std::exchange(abandoned_, {}));
  abandonedLock_.reset();
}

}  // namespace dikin
