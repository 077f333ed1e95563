#include <QApplication>
#include <QTemporaryDir>
#include <iostream>

#include "tests/monkey/monkey.h"
#include "ui/document/user_files.h"

namespace {

/// Leaves out what Qt says of its off-screen platform, and of drags that end outside the window.
void reportWarning(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
  if (!message.startsWith("This plugin does not support") && !message.startsWith("Mouse event at"))
    std::cerr << message.toStdString() << '\n';
}

}  // namespace

// dikin_monkey SEED ACTIONS
int main(int argc, char** argv) {
  // It needs no display, and leaves the user's settings and files alone.
  const QTemporaryDir home;
  const QTemporaryDir files;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  for (const char* name : {"DIKIN_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, home.path().toUtf8());
  dikin::placeSettings();
  QDir::setCurrent(files.path());
  qInstallMessageHandler(reportWarning);
  const QApplication application(argc, argv);
  QApplication::setQuitOnLastWindowClosed(false);

  const QStringList words = QApplication::arguments();
  const int actions = words.value(2).toInt();
  if (actions <= 0) {
    std::cerr << "usage: dikin_monkey SEED ACTIONS\n";
    return 2;
  }

  dikin::MainWindow window;
  window.load({});
  window.resize(1366, 768);
  dikin::Monkey monkey(window, QDir(files.path()), words[1].toUInt());
  for (int count = 1; count <= actions; ++count) {
    try {
      monkey.act();
    } catch (const std::exception& fault) {
      std::cerr << "After action " << count << ", " << fault.what() << ". The text was:\n"
                << window.workspace().document().text().toStdString() << '\n';
      return 1;
    }
  }
  std::cout << "All " << actions << " actions were taken.\n";
}
