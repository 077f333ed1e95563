#include "ui/document/user_files.h"

#include <QCoreApplication>
#include <QSettings>
#include <QStandardPaths>

namespace dikin {
namespace {

QString chosenHome() {
  const QString home = qEnvironmentVariable("DIKIN_HOME");
  return home.isEmpty() ? home : QDir(home).absolutePath();
}

}  // namespace

void placeSettings() {
  QCoreApplication::setOrganizationName("dikin");
  if (chosenHome().isEmpty()) return;
  QSettings::setDefaultFormat(QSettings::IniFormat);
  QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, chosenHome());
}

QDir dataFolder(const QString& name) {
  const QString usual = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation);
  return {(chosenHome().isEmpty() ? usual : chosenHome()) + '/' + name};
}

}  // namespace dikin
