#include "app/display.h"

#include <array>
#include <cstdlib>
#include <iostream>

#include "app/arguments.h"

namespace dikin {
namespace {

std::unique_ptr<QApplication> makeApplication() {
  static std::array<char, 6> name = {"dikin"};
  static std::array<char*, 2> words = {name.data(), nullptr};
  static int count = 1;
  QApplication::setOrganizationName("dikin");
  QApplication::setApplicationName("dikin");
  QApplication::setApplicationVersion(DIKIN_VERSION);
  return std::make_unique<QApplication>(count, words.data());
}

// Qt aborts after a fatal message, and has no way to ask beforehand whether a display is there.
void explainFailure(QtMsgType type, const QMessageLogContext& /*context*/, const QString& /*message*/) {
  if (type != QtFatalMsg) return;
  std::cerr << "dikin: the window needs a display, and none could be opened.\n"
               "Start it from a desktop session, or use a command that needs none, such as\n"
               "  dikin solve FILE\n  dikin render FILE --out figure.png\nSee dikin --help.\n";
  std::_Exit(kExitBadInput);
}

}  // namespace

std::unique_ptr<QApplication> applicationWithoutDisplay() {
  qputenv("QT_QPA_PLATFORM", "offscreen");
  for (const char* name :
       {"QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI", "QT_QPA_PLATFORMTHEME"})
    qunsetenv(name);
  const QtMessageHandler usual =
      qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
        if (type == QtFatalMsg) std::cerr << message.toStdString() << '\n';
      });
  auto application = makeApplication();
  qInstallMessageHandler(usual);
  return application;
}

std::unique_ptr<QApplication> applicationOnDisplay() {
  const QtMessageHandler usual = qInstallMessageHandler(explainFailure);
  auto application = makeApplication();
  qInstallMessageHandler(usual);
  return application;
}

}  // namespace dikin
