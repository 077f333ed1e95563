#include <QFileInfo>
#include <QFileOpenEvent>

#include "app/commands.h"
#include "app/display.h"
#include "ui/window/main_window.h"

namespace dikin {
namespace {

/// macOS sends a file that is double-clicked as an event, and not as an argument.
class FileOpener : public QObject {
 public:
  explicit FileOpener(MainWindow& window) : window_(window) {}

  bool eventFilter(QObject* /*watched*/, QEvent* event) override {
    if (event->type() != QEvent::FileOpen) return false;
    window_.open(static_cast<QFileOpenEvent*>(event)->file());
    return true;
  }

 private:
  MainWindow& window_;
};

}  // namespace

int windowCommand(const Arguments& arguments) {
  const QString& file = arguments.file();
  if (!file.isEmpty() && !QFileInfo::exists(file)) {
    // A bare word is a mistyped command. A path may come from a desktop, where only a window can tell of it.
    constexpr const char* kMissing = "there is no such file or command";
    if (!file.contains('.') && !file.contains('/')) throw InputError(kMissing);
    reportAt(file, {}, kMissing);
  }
  const auto application = applicationOnDisplay(arguments.qtOptions());
  MainWindow window;
  FileOpener opener(window);
  application->installEventFilter(&opener);
  window.load(file);
  // An edit waits for the text to be read, and the window would appear that much later.
  if (arguments.has("set"))
    window.workspace().edit("Parameters from the command line",
                            [&](Problem& problem) { arguments.setParametersOf(problem); });
  if (arguments.has("start") || !arguments.overrides().empty())
    window.workspace().edit("Options from the command line",
                            [&](Problem& problem) { arguments.applyTo(problem); });
  window.greet();
  window.show();
  if (arguments.has("play")) window.workspace().playback().setPlaying(true);
  return QApplication::exec();
}

}  // namespace dikin
