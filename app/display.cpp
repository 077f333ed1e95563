#include "app/display.h"

#include <QFontDatabase>
#include <QRegularExpression>
#include <cstdlib>
#include <iostream>
#include <vector>

#include "app/arguments.h"
#include "ui/document/user_files.h"

namespace dikin {
namespace {

/// A package that cannot rely on installed fonts brings its own, in a folder that is named from the
/// program's.
void addBundledFonts() {
  const QDir folder(QApplication::applicationDirPath() + "/" DIKIN_FONTS);
  for (const QFileInfo& font : folder.entryInfoList({"*.otf", "*.ttf"}, QDir::Files))
    QFontDatabase::addApplicationFont(font.filePath());
}

std::unique_ptr<QApplication> makeApplication(const QStringList& qtOptions = {}) {
  // Qt refers to these for as long as it runs.
  static QByteArrayList texts;
  static std::vector<char*> words;
  static int count = 0;
  for (const QString& word : QStringList("dikin") + qtOptions) texts << word.toLocal8Bit();
  for (QByteArray& text : texts) words.push_back(text.data());
  count = static_cast<int>(words.size());
  words.push_back(nullptr);

  placeSettings();
  QApplication::setApplicationName("dikin");
  QApplication::setApplicationVersion(DIKIN_VERSION);
  QApplication::setDesktopFileName("dikin");
  auto application = std::make_unique<QApplication>(count, words.data());
  addBundledFonts();
  return application;
}

// Qt aborts after a fatal message, and has no way to ask beforehand whether a display is there.
void explainFailure(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  static QStringList said;
  said << message.trimmed();
  if (type != QtFatalMsg) return;

  const QRegularExpression noDisplay("could not connect to display|Failed to create wl_display");
  if (const QStringList causes = said.filter(noDisplay); !causes.isEmpty()) {
    std::cerr << "dikin: the window needs a display, and none could be opened (" << causes[0].toStdString()
              << ").\n"
              << "Start it from a desktop session, or use a command that needs none, such as\n"
                 "  dikin solve FILE\n  dikin render FILE --out figure.png\nSee dikin --help.\n";
  } else {
    std::cerr << "dikin: Qt could not start the window. It says:\n" << said.join('\n').toStdString() << '\n';
  }
  std::_Exit(kExitBadInput);
}

}  // namespace

std::unique_ptr<QApplication> applicationWithoutDisplay() {
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS)
  // Those two always have a display, and only their own platforms find their fonts.
  qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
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

std::unique_ptr<QApplication> applicationOnDisplay(const QStringList& qtOptions) {
  const QtMessageHandler usual = qInstallMessageHandler(explainFailure);
  auto application = makeApplication(qtOptions);
  qInstallMessageHandler(usual);
  return application;
}

}  // namespace dikin
