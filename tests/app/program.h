#pragma once

#include <gtest/gtest.h>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace dikin {

inline QString sourcePath(const QString& name) {
  return DIKIN_SOURCE "/" + name;
}

inline QByteArray contentsOf(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

inline QString fileWith(const QTemporaryDir& folder, const QString& name, const QByteArray& contents) {
  QFile file(folder.filePath(name));
  EXPECT_TRUE(file.open(QIODevice::WriteOnly) && file.write(contents) == contents.size());
  return file.fileName();
}

struct Outcome {
  int code = 0;
  QByteArray out;
  QByteArray err;

  [[nodiscard]] QJsonObject json() const { return QJsonDocument::fromJson(out).object(); }

  [[nodiscard]] QList<QMap<QString, QString>> csv() const {
    const QStringList lines = QString(out).split("\r\n", Qt::SkipEmptyParts);
    QList<QMap<QString, QString>> rows;
    for (const QString& line : lines.mid(1)) {
      rows.emplace_back();
      qsizetype column = 0;
      for (const QString& name : lines[0].split(',')) rows.back()[name] = line.split(',').value(column++);
    }
    return rows;
  }
};

/// Runs the real program, with no display.
inline Outcome runDikin(const QStringList& words, const QString& folder = {}) {
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
  QProcess process;
  process.setProcessEnvironment(environment);
  process.setWorkingDirectory(folder);
  process.start(DIKIN_PROGRAM, words);
  EXPECT_TRUE(process.waitForFinished(200'000) && process.exitStatus() == QProcess::NormalExit);
  return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
}

}  // namespace dikin
