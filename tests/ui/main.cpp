#include <gtest/gtest.h>

#include <QApplication>
#include <QTemporaryDir>
#include "ui/document/user_files.h"

int main(int argc, char** argv) {
  // The tests need no display, and leave the user's settings alone.
  const QTemporaryDir home;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  for (const char* name : {"DIKIN_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, home.path().toUtf8());
  dikin::placeSettings();
  testing::InitGoogleTest(&argc, argv);
  const QApplication application(argc, argv);
  return RUN_ALL_TESTS();
}
