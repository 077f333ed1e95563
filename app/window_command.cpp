#include <QFileInfo>
#include "app/commands.h"
#include "app/display.h"
#include "ui/window/main_window.h"

namespace dikin {

int windowCommand(const Arguments& arguments) {
  if (!arguments.file().isEmpty() && !QFileInfo::exists(arguments.file()))
    throw InputError("there is no such file or command");
  const auto application = applicationOnDisplay();
  MainWindow window;
  window.load(arguments.file());
  window.workspace().edit("Options from the command line", [&](Problem& problem) {
    for (const auto& [name, value] : arguments.overrides()) setOption(problem.options, name, value);
  });
  window.greet();
  window.show();
  if (arguments.has("play")) window.workspace().playback().setPlaying(true);
  return QApplication::exec();
}

}  // namespace dikin
