#include "app/commands.h"
#include "app/console.h"

int main(int argc, char** argv) {
  dikin::prepareConsole();

  // On Windows, resources/dikin.manifest makes the local encoding UTF-8.
  QStringList words;
  for (int i = 1; i < argc; ++i) words << QString::fromLocal8Bit(argv[i]);
  return dikin::runCommandLine(words);
}
